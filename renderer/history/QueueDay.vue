<script setup lang="ts">
import { computed } from 'vue';
import FeedGate from '../components/FeedGate.vue';
import { useDesk } from '../state/desk';
import { periodOf, type Day } from './days';
import NoRecord from './NoRecord.vue';
import { useHistoryQuery } from './query';
import QueueChart, { type Line } from './QueueChart.vue';

const STEPS_IN_A_DAY = 720;

const { queueId, day } = defineProps<{ queueId: string; day: Day }>();
const desk = useDesk();
const { answer, feed } = useHistoryQuery('readQueueHistory', () => ({
  queueIds: [queueId],
  period: periodOf(day, desk.clockOffsetMs),
  points: STEPS_IN_A_DAY,
}));

/** From the first record to the last. */
const recorded = computed(() => {
  const [series] = answer.value ?? [];
  const first = series?.waiting.findIndex((calls) => calls !== null) ?? -1;
  if (!series || first < 0) return null;
  const end = series.waiting.findLastIndex((calls) => calls !== null) + 1;
  const cut = <Value,>(values: Value[]): Value[] => values.slice(first, end);
  const counts: Line[] = [
    { label: 'Most waiting', colour: 'red', values: cut(series.waiting) },
    { label: 'Fewest ready', colour: 'ready', values: cut(series.ready) },
    { label: 'Most talking', colour: 'talking', values: cut(series.talking) },
  ];
  const waits: Line[] = [
    { label: 'Longest wait', colour: 'amber', values: cut(series.longestWaitMs) },
  ];
  return { times: cut(series.times).map((time) => time - desk.clockOffsetMs), counts, waits };
});
</script>

<template>
  <div class="day">
    <FeedGate :feed="feed" subject="history" :has-data="recorded !== null">
      <div v-if="recorded" class="charts">
        <QueueChart :times="recorded.times" :lines="recorded.counts" heading="Calls and agents" />
        <QueueChart
          :times="recorded.times"
          :lines="recorded.waits"
          heading="Longest wait"
          of-durations
        />
      </div>
      <template #empty><NoRecord /></template>
    </FeedGate>
  </div>
</template>

<style scoped>
.day {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  container-type: size;
}

.day > :deep(.card) {
  border: 0;
}

.charts {
  display: grid;
  flex: 1;
  grid-template: 3fr 2fr / minmax(0, 1fr);
  gap: var(--gap);
}

@container (max-height: 380px) {
  .charts {
    grid-template: 1fr / minmax(0, 3fr) minmax(0, 2fr);
  }
}

@media (width < 1000px) {
  .day {
    min-height: 420px;
  }
}
</style>
