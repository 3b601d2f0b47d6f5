import type { Agent } from '@common/model/agent';
import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import { useDesk } from '../state/desk';
import { useOnTick } from '../time/clock';
import { Roster, type Counts, type Selection } from './roster';

interface LiveRoster {
  /** New only when the order or membership is. An entry may be older than its agent in the desk. */
  rows: Readonly<Ref<Agent[]>>;
  counts: Readonly<Ref<Counts>>;
  countsByTeam: Readonly<Ref<ReadonlyMap<string, Counts>>>;
}

export function useLiveRoster(
  compare: Readonly<Ref<(a: Agent, b: Agent) => number>>,
  selection: Readonly<Ref<Selection>>,
): LiveRoster {
  const desk = useDesk();
  const build = (): Roster => new Roster(desk.agents.values(), compare.value, selection.value);
  let roster = build();
  const rows = shallowRef(roster.rows);
  const counts = shallowRef(roster.counts);
  const countsByTeam = shallowRef(roster.countsByTeam);

  function showCounts(): void {
    counts.value = { ...roster.counts };
    countsByTeam.value = new Map([...roster.countsByTeam].map(([id, each]) => [id, { ...each }]));
  }
  // Nobody can read a count that changes more often than the timers do.
  const showCountsSoon = useOnTick(showCounts);

  function show(): void {
    rows.value = roster.rows;
    showCounts();
  }
  function rebuild(): void {
    roster = build();
    show();
  }

  // At once, because the roster must be judging by the same rules when the next change comes.
  watch(compare, rebuild, { flush: 'sync' });
  watch(
    selection,
    (chosen) => {
      roster.select(chosen);
      show();
    },
    { flush: 'sync' },
  );
  onScopeDispose(
    desk.observeAgents((changes) => {
      if (!changes) return rebuild();
      const moved = changes.filter(({ before, after }) => roster.replace(before, after));
      if (moved.length) rows.value = roster.rows;
      showCountsSoon();
    }),
  );
  return { rows, counts, countsByTeam };
}
