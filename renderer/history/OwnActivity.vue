<script setup lang="ts">
import { INTERVENTION_LABELS, type Period } from '@common/model/history';
import { readNumber } from '@common/phone-number';
import { Phone } from '@lucide/vue';
import { computed } from 'vue';
import { useOwnState } from '../agents/own-state';
import { dispositionOf } from '../channels/wording';
import ActionButton from '../components/ActionButton.vue';
import { asDialled, useDialActions } from '../dial-pad/dialling';
import { outcomeOf } from '../dial-pad/directory';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import { formatLength } from '../time/format';
import { useHistoryQuery } from './query';
import RecordList from './RecordList.vue';

const { period } = defineProps<{ period: Period }>();
const desk = useDesk();
const own = useOwnState();
const screens = useScreens();
const dialActions = useDialActions();

const { answer } = useHistoryQuery('readActivity', () => {
  // Read, so that a call or task that ends is listed at once.
  void [desk.recentCalls, desk.endedTasks];
  return { period };
});
const obstacle = computed(() => desk.offline ?? (own.onCall ? 'End your call first.' : null));

function callBack(text: string): void {
  const number = readNumber(text);
  if (number) void dialActions.value[0]?.run(asDialled(number));
}
</script>

<template>
  <div v-if="answer" class="activity">
    <RecordList
      v-slot="{ item: call }"
      class="calls"
      heading="Recent calls"
      :columns="['Number', 'Call', 'Length', 'Action']"
      :items="answer.calls"
      :time-of="(call) => call.startedAt"
    >
      <td>{{ call.number || 'Withheld' }}</td>
      <td>{{ outcomeOf(call) }}</td>
      <td>{{ call.answeredAt === null ? '–' : formatLength(call.endedAt - call.answeredAt) }}</td>
      <td>
        <ActionButton
          v-if="readNumber(call.number)"
          class="small"
          :icon="Phone"
          :aria-label="`Call back ${call.number}`"
          :obstacle="obstacle"
          @click="callBack(call.number)"
          >Call back</ActionButton
        >
      </td>
    </RecordList>
    <RecordList
      v-if="answer.tasks.length > 0"
      v-slot="{ item: task }"
      heading="Tasks"
      :columns="['Channel', 'Length', 'Outcome']"
      :items="answer.tasks"
      :time-of="(task) => task.startedAt"
    >
      <td>{{ task.channel }}</td>
      <td>{{ formatLength(task.endedAt - task.startedAt) }}</td>
      <td>{{ dispositionOf(task) }}</td>
    </RecordList>
    <RecordList
      v-if="screens.has('floor')"
      v-slot="{ item }"
      heading="Interventions"
      :columns="['Action', 'Agent']"
      :items="answer.interventions"
      :time-of="({ at }) => at"
    >
      <td>{{ INTERVENTION_LABELS[item.action] }}</td>
      <td>{{ item.agentName }}</td>
    </RecordList>
  </div>
</template>

<style scoped>
.activity {
  display: grid;
  flex: 1 0 170px;
  grid-auto-rows: minmax(170px, 1fr);
  grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr));
  gap: var(--gap);
  min-height: 0;
}
</style>
