import type { AlertRule } from '@common/model/alert';
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { byName } from '../components/by-name';
import { useDesk } from '../state/desk';

/** The reasons, teams and queues that a rule can name. */
export const useScopes = defineStore('rule-scopes', () => {
  const desk = useDesk();
  const reasons = computed(() =>
    desk.reasonCodes.NOT_READY.map(({ code, label }) => ({ id: code, name: label })),
  );
  const teams = computed(() => desk.user?.teams.toSorted(byName) ?? []);
  const queues = computed(() => [...desk.queues.values()].sort(byName));

  /** An id that this server no longer has is shown as it is. */
  const names = (ids: string[], known: { id: string; name: string }[]): string =>
    ids.map((wanted) => known.find(({ id }) => id === wanted)?.name ?? wanted).join(', ');

  function describe(rule: AlertRule): string {
    if ('queueIds' in rule) return names(rule.queueIds, queues.value) || 'All queues';
    const why = 'reasonCodes' in rule && names(rule.reasonCodes, reasons.value);
    return [why, names(rule.teamIds, teams.value) || 'All teams'].filter(Boolean).join(' · ');
  }

  return { reasons, teams, queues, describe };
});
