import type { Whose } from '@common/oversight-commands';
import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import type { Day } from './days';

export type HistoryTab = 'teams' | 'queues' | 'own';

/** What the History screen is looking at. It lasts for the session. */
export const useHistoryView = defineStore('history-view', () => {
  const desk = useDesk();
  const screens = useScreens();
  const tab = ref<HistoryTab>('teams');
  const whose = shallowRef<Whose | null>(null);
  /** Null for today, which a desktop that stays open overnight must not leave behind. */
  const pastDay = ref<Day | null>(null);
  /** On the server's clock. */
  const exportedAt = ref(0);

  watch(
    () => desk.session.phase,
    () => (whose.value = pastDay.value = null),
  );

  function showAgent(id: string): void {
    tab.value = 'teams';
    whose.value = { type: 'agent', id };
    pastDay.value = null;
    screens.open('history');
  }

  return { tab, whose, pastDay, exportedAt, showAgent };
});
