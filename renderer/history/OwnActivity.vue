<script setup lang="ts">
import { INTERVENTION_LABELS, type Period } from '@common/model/history';
import type { RecentCall } from '@common/model/phone';
import { readNumber, writeNumber, type PhoneNumber } from '@common/phone-number';
import { Pencil, Phone } from '@lucide/vue';
import { computed } from 'vue';
import { useOwnState } from '../agents/own-state';
import { dispositionOf } from '../channels/wording';
import ActionButton from '../components/ActionButton.vue';
import { asDialled, useDialActions } from '../dial-pad/dialling';
import { numberToRedial, outcomeOf } from '../dial-pad/directory';
import { editInDialPad } from '../dial-pad/linked-number';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import { formatLength } from '../time/format';
import { useHistoryQuery } from './query';
import RecordList from './RecordList.vue';

interface Row extends RecentCall {
  text: string;
  /** What Call back dials. Null for a withheld number. */
  target: PhoneNumber | null;
  /** What it adds to the number. */
  remark: string;
}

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

const calls = computed(() => answer.value?.calls.map(toRow) ?? []);

function toRow(call: RecentCall): Row {
  // An extension is not stored, so only the calls since the sign-in have theirs.
  const extension = desk.recentCalls.find(({ id }) => id === call.id)?.extension;
  const text = numberToRedial({ ...call, extension });
  const number = readNumber(text);
  const target = number && asDialled(number, call.withPrefix);
  const prefix = target?.number !== number?.number && `Prefix\u00a0${desk.dialling.outsidePrefix}`;
  const remark = [prefix, extension && `ext.\u00a0${extension}`].filter(Boolean).join(' · ');
  return { ...call, text, target, remark };
}
</script>

<template>
  <div v-if="answer" class="activity">
    <RecordList
      v-slot="{ item: call }"
      class="calls"
      heading="Recent calls"
      :columns="['Number', 'Call', 'Length', 'Action']"
      :items="calls"
      :time-of="(call) => call.startedAt"
    >
      <td>
        {{ call.number || 'Withheld' }}
        <p v-if="call.remark" class="caption">{{ call.remark }}</p>
      </td>
      <td>{{ outcomeOf(call) }}</td>
      <td>{{ call.answeredAt === null ? '–' : formatLength(call.endedAt - call.answeredAt) }}</td>
      <td>
        <div v-if="call.target" class="buttons">
          <ActionButton
            class="small"
            :icon="Phone"
            :aria-label="`Call back ${writeNumber(call.target)}`"
            :obstacle="obstacle"
            @click="dialActions[0]?.run(call.target)"
            >Call back</ActionButton
          >
          <ActionButton
            class="small quiet"
            :icon="Pencil"
            :aria-label="`Edit ${call.text}`"
            title="Edit in the dial pad"
            @click="editInDialPad(call.text)"
          />
        </div>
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

.buttons {
  flex-wrap: nowrap;
  gap: 2px;
}
</style>
