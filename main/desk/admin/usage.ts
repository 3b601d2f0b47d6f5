import type { Usage } from '@common/admin/answers';
import { rowsOf, textOf, type Item, type Kind, type Target } from '@common/admin/resource';
import type { Resources } from './resources';
import { readAssigned } from './teams';

const nameOf = ({ values }: Item): string => textOf(values, 'name');

/** Finesse keeps no list of an item's teams, so each team is asked. */
export async function usageOf(resources: Resources, target: Target): Promise<Usage> {
  const { kind, id = '', bookId } = target;
  if (kind === 'contacts') return usageOf(resources, { kind: 'phoneBooks', id: bookId });
  if (kind === 'workflowActions') {
    const workflows = (await resources.sorted({ kind: 'workflows' })).filter(({ values }) =>
      rowsOf(values, 'actions').some((action) => action.id === id),
    );
    const ids = workflows.map((workflow) => workflow.id);
    const teams = ids.length ? await teamsWith(resources, 'workflows', ids) : [];
    return { teams, workflows: workflows.map(nameOf) };
  }
  const isGlobal = resources.describe(kind).isGlobal?.((await resources.read(target)).values);
  return { teams: isGlobal ? 'all' : await teamsWith(resources, kind, [id]), workflows: [] };
}

export async function teamsWith(
  resources: Resources,
  kind: Kind,
  ids: string[],
): Promise<string[]> {
  const names: string[] = [];
  for (const team of await resources.sorted({ kind: 'teams' })) {
    const assigned = await readAssigned(resources, team.id, kind);
    if (assigned.some(({ id = '' }) => ids.includes(id))) names.push(nameOf(team));
  }
  return names;
}
