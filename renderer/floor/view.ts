import type { Agent, Team } from '@common/model/agent';
import type { StateGroup } from '@common/state-groups';
import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { byName } from '../components/by-name';
import { toggled } from '../components/toggled';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import { useRememberedView } from '../state/remembered';
import { COLUMNS } from './columns';
import {
  comparing,
  createSearch,
  hasState,
  isSortColumn,
  type Sort,
  type SortColumn,
} from './criteria';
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

/** Which agents the user has chosen to see, and in what order. All but the search is remembered. */
export const useFloorView = defineStore('floor-view', () => {
  const desk = useDesk();
  const screens = useScreens();
  const remembered = useRememberedView('floor');
  const query = ref('');
  const selectedId = ref<string | null>(null);

  watch(
    () => desk.session.phase,
    () => {
      query.value = '';
      selectedId.value = null;
    },
  );

  // The user is replaced at each change of state, which must not cost a new sort.
  const teams = computed<Team[]>((known) => {
    const now = desk.user?.teams.toSorted(byName) ?? [];
    return known && JSON.stringify(known) === JSON.stringify(now) ? known : now;
  });
  const teamNames = computed(() => new Map(teams.value.map(({ id, name }) => [id, name])));
  const labels = computed(() => ({ platform: desk.platform, teamNames: teamNames.value }));
  const search = computed(() => createSearch(labels.value));

  const filter = computed<Filter>(() => {
    const { teamIds, groups, withSignedOut } = remembered.value;
    const known = teamIds.filter((id) => teamNames.value.has(id));
    return { teamIds: known, groups, withSignedOut, query: query.value };
  });
  const sort = computed<Sort>((known) => {
    const { column, descending } = remembered.value.sort;
    if (known?.column === column && known.descending === descending) return known;
    return { column: isSortColumn(column) ? column : 'name', descending };
  });
  const columns = computed(() =>
    COLUMNS.filter(({ id }) => !remembered.value.hiddenColumns.includes(id)),
  );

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

  const selected = computed(() => desk.agents.get(selectedId.value ?? ''));
  const isListed = (agent: Agent): boolean =>
    selection.value.isCandidate(agent) && selection.value.hasWantedState(agent);

  function refine({ query: typed, ...change }: Partial<Filter>): void {
    if (typed !== undefined) query.value = typed;
    if (Object.keys(change).length > 0) remembered.value = { ...remembered.value, ...change };
    // The panel would otherwise act on someone whom the user is no longer looking at.
    if (selected.value && !isListed(selected.value)) selectedId.value = null;
  }

  function showSignedOut(withSignedOut: boolean): void {
    refine({ withSignedOut, groups: filter.value.groups.filter((each) => each !== 'signed-out') });
  }

  function sortBy(column: SortColumn): void {
    // The longest time in a state is the one worth seeing first.
    const descending = sort.value.column === column ? !sort.value.descending : column === 'time';
    remembered.value = { ...remembered.value, sort: { column, descending } };
  }

  function show(agentId: string): void {
    const agent = desk.agents.get(agentId);
    if (agent && !isListed(agent)) query.value = '';
    selectedId.value = agentId;
    screens.open('floor');
  }

  return {
    filter,
    sort,
    remembered,
    columns,
    selectedId,
    teams,
    teamNames,
    ...roster,
    selected,
    isListed,
    show,
    refine,
    showSignedOut,
    sortBy,
    toggleTeam: (id: string) => refine({ teamIds: toggled(filter.value.teamIds, id) }),
    toggleGroup: (group: StateGroup) => refine({ groups: toggled(filter.value.groups, group) }),
    clearFilter: () => refine({ teamIds: [], groups: [], query: '' }),
    // A getter, because Pinia wraps each call of an action, and every row asks.
    shows: computed(() => (column: string) => columns.value.some(({ id }) => id === column)),
  };
});
