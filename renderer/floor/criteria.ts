import { fullName, type Agent, type Platform } from '@common/model/agent';
import { groupOf, STATE_GROUPS, type StateGroup } from '@common/state-groups';
import { perAgent } from '../agents/per-agent';
import { stateNote } from '../agents/states';
import { byName } from '../components/by-name';
import { fold, wordsOf } from '../components/search';

export type SortColumn = 'name' | 'state' | 'time' | 'team' | 'extension';

export interface Sort {
  column: SortColumn;
  descending: boolean;
}

/** What it takes to put an agent into words. */
export interface Labels {
  platform: Platform;
  teamNames: ReadonlyMap<string, string>;
}

const foldedName = perAgent((agent) => fold(fullName(agent)));

/** Makes a search in which each word must occur in the name, ID, extension, team or reason. */
export function createSearch({
  platform,
  teamNames,
}: Labels): (query: string) => (agent: Agent) => boolean {
  const textOf = perAgent((agent) => {
    const team = teamNames.get(agent.teamId) ?? '';
    return [
      foldedName(agent),
      fold(`${agent.id} ${agent.extension} ${team} ${stateNote(agent, platform)}`),
    ].join(' ');
  });

  return (query) => {
    const words = wordsOf(query);
    return (agent) => {
      // Made even for an empty search, so that the first key need not make one for everybody.
      const text = textOf(agent);
      return words.every((word) => text.includes(word));
    };
  };
}

/** With no group chosen, everyone who is signed in. */
export function hasState(groups: StateGroup[], withSignedOut: boolean): (agent: Agent) => boolean {
  return ({ state }) =>
    groups.length > 0 ? groups.includes(groupOf(state)) : withSignedOut || state !== 'LOGOUT';
}

type SortKey = string | number | null;

const SORT_KEYS: Record<SortColumn, (agent: Agent, teamRanks: Map<string, number>) => SortKey> = {
  name: foldedName,
  state: ({ state }) => STATE_GROUPS.indexOf(groupOf(state)),
  time: ({ stateChangeTime }) => (stateChangeTime === null ? null : -stateChangeTime),
  team: ({ teamId }, teamRanks) => teamRanks.get(teamId) ?? null,
  extension: ({ extension }) => (extension === '' ? null : extension.padStart(32, '0')),
};

export const isSortColumn = (column: string): column is SortColumn =>
  Object.hasOwn(SORT_KEYS, column);

const compare = (a: string | number, b: string | number): number => (a < b ? -1 : Number(a > b));

/** Blanks come last either way, and ties go by name, so that equal rows never swap. */
export function comparing(
  { column, descending }: Sort,
  labels: Labels,
): (a: Agent, b: Agent) => number {
  const direction = descending ? -1 : 1;
  const keyOf = SORT_KEYS[column];
  const teams = [...labels.teamNames].map(([id, name]) => ({ id, name })).sort(byName);
  const teamRanks = new Map(teams.map(({ id }, rank) => [id, rank]));
  const compareKeys = (a: SortKey, b: SortKey): number =>
    a === null || b === null ? Number(a === null) - Number(b === null) : direction * compare(a, b);

  return (a, b) =>
    compareKeys(keyOf(a, teamRanks), keyOf(b, teamRanks)) ||
    compare(foldedName(a), foldedName(b)) ||
    compare(a.id, b.id);
}
