<script setup lang="ts">
import { DEFAULT_ALERT_RULES, type AlertRule } from '@common/model/alert';
import { Pencil, Plus, Trash2 } from '@lucide/vue';
import { ref, shallowRef } from 'vue';
import { URGENCY_ICONS, URGENCY_LABELS } from '../alerts/wording';
import ActionButton from '../components/ActionButton.vue';
import ConfirmDialog from '../components/ConfirmDialog.vue';
import LockNote from '../components/LockNote.vue';
import TonePill from '../components/TonePill.vue';
import { useDesk } from '../state/desk';
import { useAlertRules } from '../state/remembered';
import RuleDialog from './RuleDialog.vue';
import { describeRule } from './rules';
import { useScopes } from './scopes';
import SettingsSection from './SettingsSection.vue';

const MOST_RULES = 100;

const isLocked = useDesk().workstation.locked.includes('alertRules');
const rules = useAlertRules();
const scopes = useScopes();
const editing = shallowRef<{ rule?: AlertRule } | null>(null);
const restoring = ref(false);

function save(rule: AlertRule): void {
  const index = rules.value.findIndex(({ id }) => id === rule.id);
  rules.value = index < 0 ? [...rules.value, rule] : rules.value.with(index, rule);
}

function remove(rule: AlertRule): void {
  rules.value = rules.value.filter(({ id }) => id !== rule.id);
}
</script>

<template>
  <SettingsSection heading="Alert rules">
    <LockNote v-if="isLocked">Your administrator sets these rules.</LockNote>
    <p v-if="rules.length === 0" class="muted">With no rules, nothing is raised.</p>
    <ul v-else>
      <li v-for="rule in rules" :key="rule.id">
        <label class="choice">
          <input
            type="checkbox"
            :checked="rule.enabled"
            :disabled="isLocked"
            @change="save({ ...rule, enabled: !rule.enabled })"
          />
          <span class="words" :class="{ muted: !rule.enabled }"
            >{{ describeRule(rule) }} <span class="caption">{{ scopes.describe(rule) }}</span></span
          >
        </label>
        <TonePill
          :tone="rule.enabled ? rule.urgency : 'neutral'"
          :icon="URGENCY_ICONS[rule.urgency]"
          >{{ URGENCY_LABELS[rule.urgency] }}</TonePill
        >
        <ActionButton
          v-if="!isLocked"
          class="small quiet"
          :icon="Pencil"
          :aria-label="`Edit: ${describeRule(rule)}`"
          @click="editing = { rule }"
          >Edit</ActionButton
        >
        <ActionButton
          v-if="!isLocked"
          class="small quiet"
          :icon="Trash2"
          :aria-label="`Remove: ${describeRule(rule)}`"
          title="Remove"
          @click="remove(rule)"
        />
      </li>
    </ul>
    <div v-if="!isLocked" class="buttons">
      <ActionButton
        :icon="Plus"
        :obstacle="rules.length >= MOST_RULES ? `There can be ${MOST_RULES} rules at most.` : null"
        @click="editing = {}"
        >Add a rule…</ActionButton
      >
      <ActionButton class="quiet" @click="restoring = true">Restore the defaults…</ActionButton>
    </div>
    <RuleDialog v-if="editing" :rule="editing.rule" @save="save" @close="editing = null" />
    <ConfirmDialog
      v-if="restoring"
      heading="Restore the default rules?"
      description="Your own rules and changes are lost."
      action="Restore"
      @confirm="rules = DEFAULT_ALERT_RULES"
      @close="restoring = false"
    />
  </SettingsSection>
</template>

<style scoped>
li {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 5px 0;
  border-bottom: 1px solid var(--line);
}

.choice {
  flex: 1;
  gap: 10px;
}

.words {
  display: grid;
  line-height: 1.3;
}

@media (width < 1000px) {
  li {
    flex-wrap: wrap;
    justify-content: flex-end;
  }

  .choice {
    flex-basis: 220px;
  }
}
</style>
