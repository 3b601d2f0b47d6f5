import type { Agent } from '@common/model/agent';
import { groupOf, type StateGroup } from '@common/state-groups';
import { countByGroup } from '../agents/states';
import { SortedList } from './sorted-list';

export type Counts = Record<StateGroup, number>;

export interface Selection {
  /** Passes every filter but the one on state, so that each chip counts what it would show. */
  isCandidate(agent: Agent): boolean;
  hasWantedState(agent: Agent): boolean;
}

/** The floor's rows and counts. It follows each change, so an event costs the same on any floor. */
export class Roster {
  readonly countsByTeam = new Map<string, Counts>();
  counts = countByGroup([]);
  readonly #everyone: SortedList<Agent>;
  #shown: SortedList<Agent>;

  constructor(
    agents: Iterable<Agent>,
    private readonly compare: (a: Agent, b: Agent) => number,
    private selection: Selection,
  ) {
    this.#everyone = new SortedList([...agents].sort(compare), compare);
    for (const agent of this.#everyone.items) this.#countInTeam(agent, 1);
    this.#shown = this.#select();
  }

  get rows(): Agent[] {
    return [...this.#shown.items];
  }

  /** One pass and no sorting, because this runs at each key typed in the search. */
  select(selection: Selection): void {
    this.selection = selection;
    this.#shown = this.#select();
  }

  /** Returns whether the rows' order or membership changed. */
  replace(before: Agent | undefined, after: Agent | undefined): boolean {
    this.#everyone.replace(before, after);
    return this.#shown.replace(this.#tally(before, -1), this.#tally(after, 1));
  }

  #select(): SortedList<Agent> {
    const candidates = this.#everyone.items.filter(this.selection.isCandidate);
    this.counts = countByGroup(candidates);
    return new SortedList(candidates.filter(this.selection.hasWantedState), this.compare);
  }

  /** Counts the agent in or out, and returns them if they belong among the rows. */
  #tally(agent: Agent | undefined, step: 1 | -1): Agent | undefined {
    if (!agent) return undefined;
    this.#countInTeam(agent, step);
    if (!this.selection.isCandidate(agent)) return undefined;
    this.counts[groupOf(agent.state)] += step;
    return this.selection.hasWantedState(agent) ? agent : undefined;
  }

  #countInTeam({ teamId, state }: Agent, step: 1 | -1): void {
    const counts = this.countsByTeam.get(teamId) ?? countByGroup([]);
    counts[groupOf(state)] += step;
    this.countsByTeam.set(teamId, counts);
  }
}
