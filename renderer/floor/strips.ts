import type { Period, Spell } from '@common/model/history';
import { refThrottled } from '@vueuse/core';
import { computed, shallowReactive, toRaw, watch } from 'vue';
import { REFRESH_MS, serverNow, useHistoryQuery, useIdSet } from '../history/query';

export interface Strip {
  period: Period;
  spells: Spell[];
}

/** Scrolling, or a busy floor sorted by time, changes the rows in sight many times a second. */
const FOLLOW_ROWS_MS = 600;
const MOST_STRIPS = 200;

/** The last hour of the agents in sight. A row that has a recent strip is not asked for again. */
export function useStrips(inSight: () => string[]): ReadonlyMap<string, Strip> {
  const strips = shallowReactive(new Map<string, Strip>());
  const ids = useIdSet(inSight);
  const wanted = refThrottled(
    computed(() => ids.value.slice(0, MOST_STRIPS)),
    FOLLOW_ROWS_MS,
  );

  const isDue = (id: string): boolean =>
    serverNow() - (toRaw(strips).get(id)?.period.to ?? 0) > REFRESH_MS * 0.9;

  const { answer } = useHistoryQuery('readStrips', () => {
    const agentIds = wanted.value.filter(isDue);
    return agentIds.length > 0 ? { agentIds } : null;
  });

  watch(answer, (read) => {
    if (!read) return;
    for (const id of strips.keys()) if (!wanted.value.includes(id)) strips.delete(id);
    const period = { from: read.from, to: read.to };
    for (const { id, spells } of read.agents) strips.set(id, { period, spells });
  });
  return strips;
}
