import { defineStore } from 'pinia';
import { shallowReactive, watch } from 'vue';
import { useDesk } from '../state/desk';

/** The agents who are ticked for a bulk action. A tick outlasts a change of filter. */
export const useTicks = defineStore('ticks', () => {
  const desk = useDesk();
  const ids = shallowReactive(new Set<string>());
  const clear = (): void => ids.clear();
  watch(() => desk.session.phase, clear);

  return {
    ids,
    clear,
    add: (agents: readonly { id: string }[]) => agents.forEach(({ id }) => ids.add(id)),
    toggle: (id: string) => void (ids.delete(id) || ids.add(id)),
  };
});
