import type {
  Condition,
  TriggerName,
  Workflow,
  WorkflowAction,
  WorkflowVariable,
} from '../configuration/model';
import { API } from './uris';
import type { Fields } from './xml';

// Finesse's lists have line breaks in them, so a client has to trim each item.
const CALL_TYPES = `ACD_IN,PREROUTE_ACD_IN,PREROUTE_DIRECT_AGENT,TRANSFER,OVERFLOW_IN,OTHER_IN,
  AGENT_OUT,OUT,OUTBOUND,OUTBOUND_CALLBACK,OUTBOUND_PERSONAL_CALLBACK,AGENT_INSIDE,OFFERED,
  CONSULT,CONSULT_OFFERED,CONSULT_CONFERENCE,CONFERENCE,TASK_ROUTED_BY_ICM,
  TASK_ROUTED_BY_APPLICATION,VOICE_CALL_BACK,NON_ACD,SUPERVISOR_BARGE_IN,NULL`;
const PREVIEW_TYPES = `OUTBOUND_PREVIEW,OUTBOUND_CALLBACK_PREVIEW,OUTBOUND_DIRECT_PREVIEW,
  OUTBOUND_PERSONAL_CALLBACK_PREVIEW`;

const NODES = {
  mediaType: '//Dialog/mediaType',
  callType: '//Dialog/mediaProperties/callType',
  state: "//Dialog/participants/Participant/mediaAddress[.='${extension}']/../state",
  fromAddress: '//Dialog/fromAddress',
};

function when(name: keyof typeof NODES, comparator: string, value: string): Condition {
  return { variable: { name, node: NODES[name] }, comparator, value };
}

const IS_VOICE = when('mediaType', 'IS_EQUAL', 'Voice');

function callIn(states: string): Condition[] {
  return [
    IS_VOICE,
    when('callType', 'IS_IN_LIST', CALL_TYPES),
    when('state', 'IS_IN_LIST', states),
  ];
}

const TRIGGERS: Record<TriggerName, Condition[]> = {
  CALL_ARRIVES: [
    ...callIn('ALERTING,ACTIVE,HELD'),
    when('fromAddress', 'IS_NOT_EQUAL', '${extension}'),
  ],
  CALL_ANSWERED: callIn('ACTIVE'),
  CALL_ENDS: callIn('DROPPED,WRAP_UP'),
  CALL_IS_MADE: [
    ...callIn('ALERTING,INITIATED,FAILED,ACTIVE,HELD'),
    when('fromAddress', 'IS_EQUAL', '${extension}'),
  ],
  CALL_IS_PREVIEWED: [IS_VOICE, when('callType', 'IS_IN_LIST', PREVIEW_TYPES)],
};

/** A user gets the actions in full, and an administrator gets their summaries. */
export function workflowFields(workflow: Workflow, actions: Fields[]): Fields {
  const { id, name, description, trigger, applyMethod, conditions } = workflow;
  return {
    uri: `${API}/Workflow/${id}`,
    name,
    description,
    TriggerSet: {
      type: 'SYSTEM',
      name: trigger,
      triggers: { Trigger: TRIGGERS[trigger].map(conditionFields) },
      allowOverlappingCallWorkflow: trigger === 'CALL_IS_PREVIEWED' || undefined,
    },
    ConditionSet: { applyMethod, conditions: { Condition: conditions.map(conditionFields) } },
    workflowActions: { WorkflowAction: actions },
  };
}

function conditionFields({ variable, comparator, value }: Condition): Fields {
  return { Variable: variableFields(variable), comparator, value };
}

function variableFields({ name, node, testValue }: WorkflowVariable): Fields {
  return { name, node, type: node ? 'CUSTOM' : 'SYSTEM', testValue };
}

export function actionSummary({ id, name, type }: WorkflowAction): Fields {
  return { uri: `${API}/WorkflowAction/${id}`, name, type };
}

export function actionFields(action: WorkflowAction, origin: string): Fields {
  const { type, handledBy, variables } = action;
  const { path } = action.params;
  const onThisNode = type === 'BROWSER_POP' && path?.startsWith('/');
  const params = { ...action.params, ...(onThisNode && { path: origin + path }) };
  return {
    ...actionSummary(action),
    handledBy,
    params: { Param: Object.entries(params).map(([name, value]) => ({ name, value })) },
    actionVariables: { ActionVariable: variables.map(variableFields) },
  };
}
