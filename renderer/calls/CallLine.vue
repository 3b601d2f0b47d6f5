<script setup lang="ts">
import { isSupervisor, type User } from '@common/model/agent';
import { isMonitor, participantAt, type Dialog } from '@common/model/dialog';
import { computed } from 'vue';
import { useOwnState } from '../agents/own-state';
import { useDesk } from '../state/desk';
import ElapsedTime from '../time/ElapsedTime.vue';
import { useAgentCall } from './agent-call';
import BargeButton from './BargeButton.vue';
import { failureCause, filledVariables, offers, othersOnCall, phaseOf } from './call';
import CallControl from './CallControl.vue';
import CallDataPopover from './CallDataPopover.vue';
import CallPhasePill from './CallPhasePill.vue';
import type { BarControl } from './controls';
import DropAgentButtons from './DropAgentButtons.vue';
import { agentCallParties, ownCallParties, partyNames } from './party-names';
import RecordButton from './RecordButton.vue';
import TonePad from './TonePad.vue';

const BUTTONS: BarControl[][] = [
  ['TRANSFER'],
  ['CONFERENCE'],
  ['ACCEPT'],
  ['REJECT'],
  ['CLOSE'],
  ['ANSWER', 'HOLD', 'RETRIEVE'],
  ['DROP'],
];

const { dialog, user, compact } = defineProps<{ dialog: Dialog; user: User; compact?: boolean }>();
const desk = useDesk();
const ownState = useOwnState();

const own = computed(() => participantAt(dialog, user.extension));
const phase = computed(() => phaseOf(dialog, user.extension));
const monitor = computed(() => isMonitor(dialog));
const parties = computed(() =>
  monitor.value ? partyNames([dialog.toAddress]) : ownCallParties(dialog, user.extension),
);

// A monitor dialog holds only the supervisor and the agent. The caller is on the agent's own call.
const monitored = computed(() => (monitor.value ? desk.agentAt(dialog.toAddress) : undefined));
const agentCall = useAgentCall(() => monitored.value?.id);
const overheard = computed(() =>
  agentCall.value.status === 'found' ? [agentCall.value.dialog, ...agentCall.value.others] : [],
);
const company = computed(() =>
  agentCallParties(overheard.value, dialog.toAddress)
    .map(({ relation, names }) => `${relation} ${names}`)
    .join(', '),
);
const farParties = computed(
  () => overheard.value.flatMap((each) => othersOnCall(each, dialog.toAddress)).length,
);
const withData = computed(() =>
  [dialog, ...overheard.value].find((each) => filledVariables(each).length > 0),
);

// Not every server lists START_RECORDING when it is possible, so the list is not consulted.
const offersRecording = computed(() => {
  const isConnected = own.value?.state === 'ACTIVE' || own.value?.state === 'HELD';
  return desk.platform === 'CCX' && (monitor.value || (isConnected && !compact));
});

const remark = computed(() => {
  switch (phase.value) {
    case 'monitoring':
      return farParties.value > 1 ? 'none of them can hear you' : 'neither can hear you';
    case 'conference':
      return 'all can hear you';
    case 'failed':
      return failureCause(own.value);
    case 'wrap-up':
      return ownState.owesWrapUpReason
        ? 'a wrap-up reason is required'
        : 'choose Ready or Not ready to finish';
    case 'ringing':
      return own.value?.actions.includes('ANSWER') ? dialog.queueName : 'answer on your phone';
    default:
      return monitor.value ? 'monitoring' : dialog.queueName;
  }
});
</script>

<template>
  <div
    class="call"
    :class="{ compact }"
    role="group"
    :aria-label="`Call with ${parties || 'an unknown number'}`"
  >
    <CallPhasePill :phase="phase" />
    <p>
      <strong>{{ parties || 'Unknown number' }}</strong>
      <span class="muted">
        {{ company && ` ${company}` }}
        · <ElapsedTime :since="own?.startTime ?? own?.stateChangeTime ?? null" />
        <template v-if="remark"> · {{ remark }}</template>
      </span>
    </p>
    <CallDataPopover v-if="withData && !compact" :dialog="withData" />
    <div class="controls">
      <DropAgentButtons
        v-if="isSupervisor(user) && offers(dialog, user.extension, 'PARTICIPANT_DROP')"
        :dialog="dialog"
        :extension="user.extension"
      />
      <RecordButton v-if="offersRecording" :dialog="dialog" :extension="user.extension" />
      <BargeButton v-if="monitor" :monitor="dialog" :extension="user.extension" />
      <TonePad v-if="offers(dialog, user.extension, 'SEND_DTMF')" :dialog="dialog" />
      <CallControl
        v-for="actions in BUTTONS"
        :key="actions[0]"
        :dialog="dialog"
        :own="own"
        :actions="actions"
      />
    </div>
  </div>
</template>

<style scoped>
.call {
  display: flex;
  align-items: center;
  gap: 10px;
  min-height: 52px;
  padding: 6px 16px;
}

p {
  overflow-wrap: anywhere;
}

.call + .call {
  border-top: 1px solid var(--line);
}

.controls {
  display: flex;
  gap: 8px;
  margin-left: auto;
}

.compact {
  flex-wrap: wrap;
  gap: 6px 8px;
  padding: 8px 10px;
  font-size: var(--text-compact);
}

.compact p {
  flex: 1;
}

.compact .controls {
  flex-basis: 100%;
  flex-wrap: wrap;
  gap: 4px;
}

.compact .controls > :deep(.button) {
  flex: auto;
  padding: 0 6px;
}

/* Four buttons fit on one line only as words. */
.compact .controls:has(> :nth-child(4)) :deep(.lucide:not(.busy)) {
  display: none;
}

@media (width < 1000px) {
  .call {
    flex-wrap: wrap;
    gap: 4px 8px;
    padding: 6px 10px;
  }

  .call p {
    flex: 1 1 200px;
  }

  .controls {
    flex-wrap: wrap;
    gap: 4px;
  }
}
</style>
