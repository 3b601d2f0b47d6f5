import {
  TRIGGER_NAMES,
  type Condition,
  type TriggerName,
  type Workflow,
  type WorkflowAction,
  type WorkflowVariable,
} from '../configuration/model';
import { systemVariables } from '../configuration/system-variables';
import { actionsOf } from '../configuration/teams';
import type { Deployment } from '../deployment';
import { invalidInput } from '../rest/api-error';
import type { NodeRequest } from '../rest/route';
import { actionSummary, workflowFields } from '../wire/workflows';
import type { Form } from '../rest/form';
import { mustBeUnique, mustHaveRoom, referredTo, type Collection } from './resource';

const COMPARATORS = [
  'IS_EQUAL',
  'IS_NOT_EQUAL',
  'CONTAINS',
  'BEGINS_WITH',
  'ENDS_WITH',
  'IS_IN_LIST',
  'IS_NOT_IN_LIST',
  'IS_EMPTY',
  'IS_NOT_EMPTY',
];

export function workflows({
  centre: { configuration },
  deployment,
}: NodeRequest): Collection<Workflow> {
  return {
    items: configuration.workflows,
    write: (workflow) =>
      workflowFields(workflow, actionsOf(configuration, workflow).map(actionSummary)),
    read(form, present) {
      if (present)
        form.needsAnyOf('name', 'description', 'TriggerSet', 'ConditionSet', 'workflowActions');
      const conditionSet = form.child('ConditionSet');
      const actions = form.child('workflowActions');
      return {
        applyMethod: 'ALL',
        conditions: [],
        actionIds: [],
        ...present,
        name: form.required('name', 40, present?.name),
        description: form.optional('description', 128, present?.description),
        trigger:
          present && !form.has('TriggerSet')
            ? present.trigger
            : triggerIn(form.requiredChild('TriggerSet')),
        ...(conditionSet && conditionsIn(deployment, conditionSet)),
        ...(actions && { actionIds: actionIdsIn(actions, configuration.workflowActions) }),
      };
    },
    admit(workflow, others) {
      mustBeUnique('name', workflow, others, 'Database constraint violation');
      mustHaveRoom(others, 100, 'workflows');
    },
  };
}

/** A system variable is known by its name, and a custom one must not take such a name. */
export function variableIn(deployment: Deployment, form: Form): WorkflowVariable {
  const name = form.required('name', 32);
  const testValue = form.optional('testValue', 128) || undefined;
  const isSystem = form.oneOf('type', ['SYSTEM', 'CUSTOM']) === 'SYSTEM';
  if (isSystem !== systemVariables(deployment).some((variable) => variable.name === name)) {
    throw invalidInput('name', isSystem ? 'is no system variable' : 'is a system variable');
  }
  return { name, node: isSystem ? undefined : form.required('node', 500), testValue };
}

function triggerIn(form: Form): TriggerName {
  form.oneOf('type', ['SYSTEM']);
  return form.oneOf('name', TRIGGER_NAMES);
}

function conditionsIn(
  deployment: Deployment,
  form: Form,
): Pick<Workflow, 'applyMethod' | 'conditions'> {
  const given = form.child('conditions')?.children('Condition', 5) ?? [];
  return {
    applyMethod: form.oneOf('applyMethod', ['ALL', 'ANY'], given.length === 0 ? 'ALL' : undefined),
    conditions: given.map((condition): Condition => {
      const comparator = condition.oneOf('comparator', COMPARATORS);
      return {
        variable: variableIn(deployment, condition.requiredChild('Variable')),
        comparator,
        value: comparator.endsWith('_EMPTY') ? undefined : condition.required('value'),
      };
    }),
  };
}

function actionIdsIn(form: Form, actions: WorkflowAction[]): string[] {
  return form
    .children('WorkflowAction', 5)
    .map((action) => referredTo(action, 'WorkflowAction', actions).id);
}
