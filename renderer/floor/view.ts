import type { Team } from '@common/model/agent';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { StateGroup } from '../agents/states';
import { useDesk } from '../state/desk';
import { comparing, createSearch, hasState, type Sort, type SortColumn } from './criteria';
import { useLiveRoster } from './live-roster';
import type { Selection } from './roster';

interface Filter {
  /** Empty for every team. */
  teamIds: string[];
  /** Empty for every state. */
  groups: StateGroup[];
  query: string;
  withSignedOut: boolean;
}

const NO_FILTER: Filter = { teamIds: [], groups: [], query: '', withSignedOut: false };

function toggled<Item>(items: Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((each) => each !== item) : [...items, item];
}

/** Which agents the user has chosen to see, and in what order. It lasts for the session. */
export const useFloorView = defineStore('floor-view', () => {
  const desk = useDesk();
  const filter = shallowRef(NO_FILTER);
  const sort = shallowRef<Sort>({ column: 'name', descending: false });
  const selectedId = ref<string | null>(null);

  watch(
    () => desk.session.phase,
    () => {
      filter.value = NO_FILTER;
      selectedId.value = null;
    },
  );

  // The user is replaced at each change of state, which must not cost a new sort.
  const teams = computed<Team[]>((known) => {
    const now = desk.user?.teams ?? [];
    return known && JSON.stringify(known) === JSON.stringify(now) ? known : now;
  });
  const teamNames = computed(() => new Map(teams.value.map(({ id, name }) => [id, name])));
  const labels = computed(() => ({ platform: desk.platform, teamNames: teamNames.value }));
  const search = computed(() => createSearch(labels.value));

  const selection = computed<Selection>(() => {
    const { teamIds, query, groups, withSignedOut } = filter.value;
    const matches = search.value(query);
    return {
      isCandidate: (agent) => (!teamIds.length || teamIds.includes(agent.teamId)) && matches(agent),
      hasWantedState: hasState(groups, withSignedOut),
    };
  });
  const compare = computed(() => comparing(sort.value, labels.value));
  const roster = useLiveRoster(compare, selection);

  function refine(change: Partial<Filter>): void {
    filter.value = { ...filter.value, ...change };
  }

  function showSignedOut(withSignedOut: boolean): void {
    refine({ withSignedOut, groups: filter.value.groups.filter((each) => each !== 'signed-out') });
  }

  function sortBy(column: SortColumn): void {
    // The longest time in a state is the one worth seeing first.
    const descending = sort.value.column === column ? !sort.value.descending : column === 'time';
    sort.value = { column, descending };
  }

  return {
    filter,
    sort,
    selectedId,
    teams,
    teamNames,
    ...roster,
    selected: computed(() => desk.agents.get(selectedId.value ?? '')),
    refine,
    showSignedOut,
    sortBy,
    toggleTeam: (id: string) => refine({ teamIds: toggled(filter.value.teamIds, id) }),
    toggleGroup: (group: StateGroup) => refine({ groups: toggled(filter.value.groups, group) }),
    clearFilter: () => refine({ ...NO_FILTER, withSignedOut: filter.value.withSignedOut }),
  };
});
