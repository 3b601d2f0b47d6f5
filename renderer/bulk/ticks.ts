import { defineStore } from 'pinia';
import { shallowReactive, watch } from 'vue';
import { useDesk } from '../state/desk';

/** The agents who are ticked for a bulk action. A tick outlasts a change of filter. */
export const useTicks = defineStore('ticks', () => {
  const desk = useDesk();
  const ids = shallowReactive(new Set<string>());
  /** Ticked agents whom the bulk action has yet to set. */
  let undone = new Set<string>();

  function clear(): void {
    ids.clear();
    undone.clear();
  }
  watch(() => desk.session.phase, clear);

  function clearDone(): void {
    for (const id of undone) {
      const outcome = desk.bulkResults.get(id)?.outcome;
      if (outcome !== 'done' && outcome !== 'skipped') continue;
      undone.delete(id);
      ids.delete(id);
    }
  }
  watch(() => desk.bulk, clearDone);

  /** Unticks each agent as the bulk action sets them, so that the rest can be tried again. */
  function clearAsDone(agentIds: string[]): void {
    undone = new Set(agentIds);
    clearDone();
  }

  return {
    ids,
    clear,
    clearAsDone,
    add: (agents: readonly { id: string }[]) => agents.forEach(({ id }) => ids.add(id)),
    toggle: (id: string) => void (ids.delete(id) || ids.add(id)),
  };
});
