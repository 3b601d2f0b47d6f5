import { writeXml, type Fields } from '../../main/xml/write';

export const pop = (path: string, windowName = '') => action('BROWSER_POP', { path, windowName });

export function action(type: string, params: Record<string, string>, more: Fields = {}): Fields {
  const Param = Object.entries(params).map(([name, value]) => ({ name, value }));
  return { name: type, type, params: { Param }, ...more };
}

export function condition(name: string, comparator: string, value = '', node?: string): Fields {
  return { Variable: { name, node, type: node ? 'CUSTOM' : 'SYSTEM' }, comparator, value };
}

export function workflow(
  name: string,
  trigger: string,
  actions: Fields[],
  conditions: Fields[] = [],
  applyMethod = 'ALL',
): Fields {
  return {
    name,
    TriggerSet: { type: 'SYSTEM', name: trigger },
    ConditionSet: { applyMethod, conditions: { Condition: conditions } },
    workflowActions: { WorkflowAction: actions },
  };
}

/** The body for the simulator's `POST /workflows`. */
export const workflowsBody = (...Workflow: Fields[]) => ({
  xml: writeXml('Workflows', { Workflow }),
});
