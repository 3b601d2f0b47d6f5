import type { Element } from '@xmpp/xml';
import { child, children, constant, flag, text } from '../xml/read';

export interface Variable {
  name: string;
  /** The XPath of a custom variable. Empty for a system one. */
  node: string;
}

export interface Condition {
  variable: Variable;
  comparator: string;
  /** Cisco's own examples sometimes compare with a second variable. */
  operand: string | Variable;
}

export interface WorkflowAction {
  uri: string;
  name: string;
  type: string;
  /** Left to a gadget, rather than performed by the desktop. */
  handledByOther: boolean;
  /** By lower-case name. */
  params: Record<string, string | undefined>;
  /** As they were written, which is how gadgets look for them. */
  paramNames: string[];
  variables: (Variable & { testValue: string })[];
}

export interface Workflow {
  name: string;
  trigger: string;
  allowOverlapping: boolean | null;
  applyMethod: 'ALL' | 'ANY';
  conditions: Condition[];
  actions: WorkflowAction[];
}

export function readWorkflow(element: Element): Workflow {
  const triggerSet = child(element, 'triggerset');
  const conditionSet = child(element, 'conditionset');
  return {
    name: text(element, 'name'),
    trigger: constant(triggerSet, 'name'),
    allowOverlapping: flag(triggerSet, 'allowoverlappingcallworkflow'),
    applyMethod: constant(conditionSet, 'applymethod') === 'ANY' ? 'ANY' : 'ALL',
    conditions: children(child(conditionSet, 'conditions'), 'condition').map(readCondition),
    actions: children(child(element, 'workflowactions'), 'workflowaction').map(readAction),
  };
}

function readVariable(element: Element | undefined): Variable {
  return { name: text(element, 'name'), node: text(element, 'node') };
}

function readCondition(element: Element): Condition {
  const [first, second] = children(element, 'variable');
  return {
    variable: readVariable(first),
    comparator: constant(element, 'comparator'),
    operand: second ? readVariable(second) : text(element, 'value'),
  };
}

function readAction(element: Element): WorkflowAction {
  const params = children(child(element, 'params'), 'param');
  return {
    uri: text(element, 'uri'),
    name: text(element, 'name'),
    type: constant(element, 'type'),
    handledByOther: constant(element, 'handledby') === 'OTHER',
    params: Object.fromEntries(
      params.map((p) => [text(p, 'name').toLowerCase(), text(p, 'value')]),
    ),
    paramNames: params.map((p) => text(p, 'name')),
    variables: children(child(element, 'actionvariables'), 'actionvariable').map((variable) => ({
      ...readVariable(variable),
      testValue: text(variable, 'testvalue'),
    })),
  };
}
