<script setup lang="ts">
import type { Alert } from '@common/model/alert';
import { Bell } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useClock } from '../time/clock';
import ElapsedTime from '../time/ElapsedTime.vue';
import { formatHourAndMinute } from '../time/format';
import AlertAction from './AlertAction.vue';
import { useAttention } from './attention';
import SnoozeMenu from './SnoozeMenu.vue';
import { URGENCY_ICONS, URGENCY_LABELS } from './wording';

// The list stands still under the pointer, so what it lists may have changed or cleared since.
const { listed } = defineProps<{ listed: Alert }>();
const desk = useDesk();
const attention = useAttention();
const clock = useClock();

const alert = computed(() => desk.alerts.get(listed.id));
const isAwake = computed(() => alert.value?.snoozedUntil === null);
</script>

<template>
  <li :data-tone="isAwake ? alert?.urgency : 'neutral'">
    <p :class="{ muted: !isAwake }">{{ (alert ?? listed).message }}</p>
    <div class="caption">
      <span v-if="!alert">Cleared</span>
      <template v-else-if="alert.snoozedUntil !== null">
        <span>Snoozed until {{ formatHourAndMinute(clock.toLocal(alert.snoozedUntil)) }}</span>
        <ActionButton class="small" :icon="Bell" @click="attention.snooze(alert, 0)"
          >Wake</ActionButton
        >
      </template>
      <template v-else>
        <component
          :is="URGENCY_ICONS[alert.urgency]"
          class="urgency"
          role="img"
          :aria-label="URGENCY_LABELS[alert.urgency]"
          :stroke-width="2.5"
        />
        <span>for <ElapsedTime :since="alert.since" /></span>
        <AlertAction :alert="alert" />
        <SnoozeMenu :alert="alert" />
      </template>
    </div>
  </li>
</template>

<style scoped>
li {
  padding-left: 10px;
  border-left: 3px solid var(--tone);
  font-size: var(--text-compact);
  overflow-wrap: anywhere;
}

div {
  display: flex;
  align-items: center;
  gap: 4px;
  min-height: 26px;
  margin-top: 2px;
  color: var(--text);
}

div > span {
  flex: 1;
  color: var(--text-muted);
}

.urgency {
  color: var(--tone);
}
</style>
