import type { CommandInput, CommandOutput } from '@common/commands';
import type { Feed } from '@common/state';
import { useDocumentVisibility, useIntervalFn } from '@vueuse/core';
import { computed, shallowRef, watch, type Ref } from 'vue';
import { useDesk } from '../state/desk';
import { useClock } from '../time/clock';
import { upTo } from './days';
import { useHistoryView } from './view';

/** About two pixels of an hour's strip. */
export const REFRESH_MS = 60_000;

type Query = 'readStrips' | 'readTimeline' | 'readQueueHistory' | 'readActivity';

/** Unlike the clock's, reading this does not make anything run at each tick. */
export const serverNow = (): number => useClock().read();

/** Changes only when the members do, so that a change of order or of their figures asks nothing. */
export function useIdSet(ids: () => string[]): Readonly<Ref<string[]>> {
  return computed((known) => {
    const now = ids().toSorted();
    return known?.length === now.length && known.every((id, index) => id === now[index])
      ? known
      : now;
  });
}

/**
 * Asks history whenever the question changes, when recording starts, and slowly while the page is
 * visible. The last answer stays until the next. A null question asks nothing.
 */
export function useHistoryQuery<Name extends Query>(
  name: Name,
  question: () => CommandInput<Name> | null,
): { answer: Readonly<Ref<CommandOutput<Name> | undefined>>; feed: Readonly<Ref<Feed>> } {
  const desk = useDesk();
  const visibility = useDocumentVisibility();
  const answer = shallowRef<CommandOutput<Name>>();
  const feed = shallowRef<Feed>({ status: 'loading' });
  const round = shallowRef(0);
  useIntervalFn(() => (round.value += 1), REFRESH_MS);

  function due(): CommandInput<Name> | null {
    void round.value;
    const isOpen = ['recording', 'failed'].includes(desk.history.status);
    return isOpen && visibility.value === 'visible' ? question() : null;
  }

  let questions = 0;
  async function ask(input: CommandInput<Name> | null): Promise<void> {
    if (!input) return;
    const number = ++questions;
    const result = await window.floorwatch.run(name, input);
    if (number !== questions) return;
    if (result.ok) answer.value = result.value;
    feed.value = result.ok ? { status: 'live' } : { status: 'failed', failure: result.failure };
  }

  watch(due, ask, { immediate: true });
  // An export brings the screen up to the same instant, so that the two agree.
  const view = useHistoryView();
  watch(
    () => view.exportedAt,
    (at) => {
      const input = due();
      void ask(input && name === 'readTimeline' ? upTo(input, at) : input);
    },
  );
  return { answer, feed };
}
