import { useDocumentVisibility, useEventListener } from '@vueuse/core';
import { computed, onScopeDispose, watch } from 'vue';
import { useIdSet } from '../history/query';
import { useFloorView } from './view';

/** Tells main whose changes this window can show, so that the rest need not wake it one by one. */
export function useInSight(rowsInSight: () => string[]): void {
  const view = useFloorView();
  const rowIds = useIdSet(rowsInSight);
  const visibility = useDocumentVisibility();

  const inSight = computed(() => {
    if (visibility.value !== 'visible') return [];
    // Where state decides who is listed, or in what order, anyone's change can bring them into sight.
    const { filter, sort, selectedId } = view;
    if (filter.groups.length > 0 || ['state', 'time'].includes(sort.column)) return null;
    return selectedId ? [...rowIds.value, selectedId] : rowIds.value;
  });

  const tell = (agentIds: string[] | null): void =>
    void window.floorwatch.run('setAgentsInSight', { agentIds });
  watch(inSight, tell, { immediate: true });
  // Main goes by the last to speak, which among several tabs should be the one in use.
  useEventListener('focus', () => tell(inSight.value));
  onScopeDispose(() => tell([]));
}
