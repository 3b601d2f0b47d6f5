<script setup lang="ts">
import { isSupervisor, type User } from '@common/model/agent';
import { isMonitor, participantAt, type Dialog } from '@common/model/dialog';
import { computed } from 'vue';
import { useDesk } from '../state/desk';
import ElapsedTime from '../time/ElapsedTime.vue';
import { useAgentCall } from './agent-call';
import BargeButton from './BargeButton.vue';
import { failureCause, filledVariables, otherParties, phaseOf } from './call';
import CallControl from './CallControl.vue';
import CallDataPopover from './CallDataPopover.vue';
import CallPhasePill from './CallPhasePill.vue';
import DropAgentButtons from './DropAgentButtons.vue';
import { partyNames } from './party-names';
import RecordButton from './RecordButton.vue';

const { dialog, user } = defineProps<{ dialog: Dialog; user: User }>();
const desk = useDesk();

const own = computed(() => participantAt(dialog, user.extension));
const phase = computed(() => phaseOf(dialog, user.extension));
const monitor = computed(() => isMonitor(dialog));
const parties = computed(() =>
  partyNames(monitor.value ? [dialog.toAddress] : otherParties(dialog, user.extension)),
);

// A monitor dialog holds only the supervisor and the agent. The caller is on the agent's own call.
const monitored = computed(() => (monitor.value ? desk.agentAt(dialog.toAddress) : undefined));
const agentCall = useAgentCall(() => monitored.value);
const overheard = computed(() =>
  agentCall.value.status === 'found' ? agentCall.value.dialog : undefined,
);
const caller = computed(
  () => overheard.value && partyNames(otherParties(overheard.value, dialog.toAddress)),
);
const withData = computed(() =>
  [dialog, overheard.value].find((each) => each && filledVariables(each).length > 0),
);

const remark = computed(() => {
  switch (phase.value) {
    case 'monitoring':
      return 'neither can hear you';
    case 'conference':
      return 'all can hear you';
    case 'failed':
      return failureCause(own.value);
    case 'wrap-up':
      return 'choose Ready or Not ready to finish';
    default:
      return monitor.value ? 'monitoring' : dialog.queueName;
  }
});
</script>

<template>
  <div class="call" role="group" :aria-label="`Call with ${parties || 'an unknown number'}`">
    <CallPhasePill :phase="phase" />
    <p class="truncate">
      <strong>{{ parties || 'Unknown number' }}</strong>
      <span class="muted">
        <template v-if="caller"> with {{ caller }}</template>
        · <ElapsedTime :since="own?.startTime ?? own?.stateChangeTime ?? null" />
        <template v-if="remark"> · {{ remark }}</template>
      </span>
    </p>
    <CallDataPopover v-if="withData" :dialog="withData" />
    <div class="controls">
      <DropAgentButtons
        v-if="phase === 'conference' && isSupervisor(user)"
        :dialog="dialog"
        :extension="user.extension"
      />
      <template v-if="monitor">
        <RecordButton
          v-if="desk.platform === 'CCX'"
          :monitor="dialog"
          :extension="user.extension"
        />
        <BargeButton :monitor="dialog" :extension="user.extension" />
      </template>
      <CallControl :dialog="dialog" :own="own" :actions="['ANSWER', 'HOLD', 'RETRIEVE']" />
      <CallControl :dialog="dialog" :own="own" :actions="['DROP']" />
    </div>
  </div>
</template>

<style scoped>
.call {
  display: flex;
  align-items: center;
  gap: 10px;
  min-height: 52px;
  padding: 0 16px;
}

.call + .call {
  border-top: 1px solid var(--line);
}

.controls {
  display: flex;
  gap: 8px;
  margin-left: auto;
}
</style>
