<script setup lang="ts">
import { TIMED_STATES, URGENCIES, type AlertRule } from '@common/model/alert';
import { GROUP_LABELS } from '@common/state-groups';
import { computed, shallowReactive } from 'vue';
import { URGENCY_LABELS } from '../alerts/wording';
import CheckList from '../components/CheckList.vue';
import FormDialog from '../components/FormDialog.vue';
import NumberField from '../components/NumberField.vue';
import { draftOf, LIMITS, numberProblems, RULE_KINDS, ruleOf, type TypedNumbers } from './rules';
import { useScopes } from './scopes';

const props = defineProps<{ rule?: AlertRule }>();
defineEmits<{ save: [rule: AlertRule] }>();
const scopes = useScopes();

const draft = shallowReactive(draftOf(props.rule));
const typed = shallowReactive<TypedNumbers>({
  minutes: Math.floor(draft.seconds / 60),
  seconds: draft.seconds % 60,
  calls: draft.calls,
});
const edited = computed(() =>
  ruleOf({
    ...draft,
    seconds: Number(typed.minutes) * 60 + Number(typed.seconds),
    calls: Number(typed.calls),
  }),
);
const problems = computed(() => numberProblems(edited.value, typed));
</script>

<template>
  <FormDialog
    :heading="rule ? 'Edit the rule' : 'Add a rule'"
    description="A rule that names a reason, team or queue replaces the general one there."
    action="Save"
    :obstacle="Object.values(problems).find(Boolean) ?? null"
    @submit="$emit('save', edited)"
  >
    <label class="labelled"
      >Alert when
      <select v-model="draft.kind" class="input">
        <option v-for="(label, kind) in RULE_KINDS" :key="kind" :value="kind">{{ label }}</option>
      </select>
    </label>
    <div class="limits">
      <label v-if="'state' in edited" class="labelled wide"
        >State
        <select v-model="draft.state" class="input">
          <option v-for="state in TIMED_STATES" :key="state" :value="state">
            {{ GROUP_LABELS[state] }}
          </option>
        </select>
      </label>
      <template v-if="'seconds' in edited">
        <NumberField
          v-model="typed.minutes"
          label="Minutes"
          v-bind="LIMITS.minutes"
          :problem="problems.minutes"
        />
        <NumberField
          v-model="typed.seconds"
          label="Seconds"
          v-bind="LIMITS.seconds"
          :problem="problems.seconds"
        />
      </template>
      <NumberField
        v-if="'calls' in edited"
        v-model="typed.calls"
        label="Calls, at least"
        v-bind="LIMITS.calls"
        :problem="problems.calls"
      />
      <label class="labelled wide"
        >Urgency
        <select v-model="draft.urgency" class="input">
          <option v-for="urgency in URGENCIES" :key="urgency" :value="urgency">
            {{ URGENCY_LABELS[urgency] }}
          </option>
        </select>
      </label>
    </div>
    <CheckList
      v-if="'state' in edited && edited.state === 'not-ready' && scopes.reasons.length > 0"
      v-model="draft.reasonCodes"
      legend="Reasons"
      hint="Tick none for all"
      :choices="scopes.reasons"
    />
    <CheckList
      v-if="'teamIds' in edited"
      v-model="draft.teamIds"
      legend="Teams"
      hint="Tick none for all"
      :choices="scopes.teams"
    />
    <CheckList
      v-else
      v-model="draft.queueIds"
      legend="Queues"
      hint="Tick none for all"
      :choices="scopes.queues"
    />
  </FormDialog>
</template>

<style scoped>
.limits {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: 8px;
}

.limits > * {
  flex: 2 1 70px;
}

.limits > .wide {
  flex: 3 1 110px;
}
</style>
