import type { Team } from '../centre/model';
import type { Assignable, Assignments, Configuration, Workflow, WorkflowAction } from './model';

export type Item<List extends Assignable> = Configuration[List][number];

/** What the members of one team get. */
export type Share = Pick<Configuration, Assignable | 'layouts'>;

const ASSIGNABLE: Assignable[] = ['reasonCodes', 'wrapUpReasons', 'phoneBooks', 'workflows'];

export function isGlobal(item: Item<Assignable>): boolean {
  return 'forAll' in item ? item.forAll : 'type' in item && item.type === 'GLOBAL';
}

export function assignmentsOf({ assignments }: Configuration, team: Team): Assignments {
  const found = assignments.get(team);
  if (!found) throw new RangeError(`Team ${team.id} is not of this centre.`);
  return found;
}

/** In the order in which they were assigned. */
export function assigned<List extends Assignable>(
  configuration: Configuration,
  team: Team,
  list: List,
): Item<List>[] {
  return withIds<Item<List>>(configuration[list], assignmentsOf(configuration, team)[list]);
}

export function shareOf(configuration: Configuration, team: Team): Share {
  const share = <List extends Assignable>(list: List): Item<List>[] => [
    ...(configuration[list] as Item<List>[]).filter(isGlobal),
    ...assigned(configuration, team, list),
  ];
  return {
    reasonCodes: share('reasonCodes'),
    wrapUpReasons: share('wrapUpReasons'),
    phoneBooks: share('phoneBooks'),
    workflows: share('workflows'),
    layouts: configuration.layouts,
  };
}

/** An action that has been deleted is left out. */
export function actionsOf(configuration: Configuration, workflow: Workflow): WorkflowAction[] {
  return withIds(configuration.workflowActions, workflow.actionIds);
}

/** An object that has been deleted, or made global, is no longer any team's. */
export function dropStaleAssignments(configuration: Configuration): void {
  for (const [team, assignments] of configuration.assignments) {
    for (const list of ASSIGNABLE) {
      const kept = assigned(configuration, team, list).filter((item) => !isGlobal(item));
      assignments[list] = kept.map(({ id }) => id);
    }
  }
}

function withIds<T extends { id: string }>(items: T[], ids: string[]): T[] {
  return ids.flatMap((id) => items.find((item) => item.id === id) ?? []);
}
