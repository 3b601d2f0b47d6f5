import { fullName, type Agent, type Platform } from '@common/model/agent';
import { perAgent } from '../agents/per-agent';
import { groupOf, STATE_GROUPS, stateNote, type StateGroup } from '../agents/states';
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
}: Labels): (agents: Agent[], query: string) => Agent[] {
  const textOf = perAgent((agent) => {
    const team = teamNames.get(agent.teamId) ?? '';
    return fold(
      [fullName(agent), agent.id, agent.extension, team, stateNote(agent, platform)].join(' '),
    );
  });

  return (agents, query) => {
    const words = wordsOf(query);
    if (words.length === 0) return agents;
    return agents.filter((agent) => words.every((word) => textOf(agent).includes(word)));
  };
}

/** With no group chosen, everyone who is signed in. */
export function inGroups(agents: Agent[], groups: StateGroup[], withSignedOut: boolean): Agent[] {
  return agents.filter(({ state }) =>
    groups.length > 0 ? groups.includes(groupOf(state)) : withSignedOut || state !== 'LOGOUT',
  );
}

type SortKey = string | number | null;

const SORT_KEYS: Record<SortColumn, (agent: Agent, labels: Labels) => SortKey> = {
  name: foldedName,
  state: ({ state }) => STATE_GROUPS.indexOf(groupOf(state)),
  time: ({ stateChangeTime }) => (stateChangeTime === null ? null : -stateChangeTime),
  team: ({ teamId }, { teamNames }) => teamNames.get(teamId)?.toLowerCase() ?? null,
  extension: ({ extension }) => (extension === '' ? null : extension.padStart(32, '0')),
};

const compare = (a: string | number, b: string | number): number => (a < b ? -1 : Number(a > b));

/** Blanks come last either way, and ties go by name, so that equal rows never swap. */
export function sortAgents(agents: Agent[], { column, descending }: Sort, labels: Labels): Agent[] {
  const direction = descending ? -1 : 1;
  const compareKeys = (a: SortKey, b: SortKey): number =>
    a === null || b === null ? Number(a === null) - Number(b === null) : direction * compare(a, b);

  return agents
    .map((agent) => ({ agent, key: SORT_KEYS[column](agent, labels), name: foldedName(agent) }))
    .sort(
      (a, b) =>
        compareKeys(a.key, b.key) || compare(a.name, b.name) || compare(a.agent.id, b.agent.id),
    )
    .map(({ agent }) => agent);
}
