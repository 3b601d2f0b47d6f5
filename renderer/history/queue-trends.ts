import type { QueueSeries } from '@common/model/history';
import { computed, type Ref } from 'vue';
import { serverNow, useHistoryQuery, useIdSet } from './query';

const HOUR_MS = 3_600_000;

/** The last hour of these queues, a point a minute, by id. */
export function useQueueTrends(inSight: () => string[]): Readonly<Ref<Map<string, QueueSeries>>> {
  const ids = useIdSet(inSight);
  const { answer } = useHistoryQuery('readQueueHistory', () => {
    const to = serverNow();
    const period = { from: to - HOUR_MS, to };
    return ids.value.length > 0 ? { queueIds: ids.value, period, points: 60 } : null;
  });
  return computed(() => new Map(answer.value?.map((series) => [series.id, series])));
}
