import type { Dialog } from '@common/model/dialog';

// prettier-ignore
const CALLS = [
  'ACD_IN', 'PREROUTE_ACD_IN', 'PREROUTE_DIRECT_AGENT', 'TRANSFER', 'OVERFLOW_IN', 'OTHER_IN',
  'AGENT_OUT', 'OUT', 'OUTBOUND', 'OUTBOUND_CALLBACK', 'OUTBOUND_PERSONAL_CALLBACK', 'AGENT_INSIDE',
  'OFFERED', 'CONSULT', 'CONSULT_OFFERED', 'CONSULT_CONFERENCE', 'CONFERENCE', 'TASK_ROUTED_BY_ICM',
  'TASK_ROUTED_BY_APPLICATION', 'VOICE_CALL_BACK', 'NON_ACD', 'SUPERVISOR_BARGE_IN', 'NULL', '',
];
const PREVIEWS = [
  'OUTBOUND_PREVIEW',
  'OUTBOUND_CALLBACK_PREVIEW',
  'OUTBOUND_DIRECT_PREVIEW',
  'OUTBOUND_PERSONAL_CALLBACK_PREVIEW',
];

interface Trigger {
  words: string;
  callTypes: string[];
  /** Any, if absent; and so for `isOutgoing`. */
  ownStates?: string[];
  isOutgoing?: boolean;
}

/** The five triggers. An administrator picks one by name, and cannot change its definition. */
export const TRIGGERS: Record<string, Trigger | undefined> = {
  CALL_ARRIVES: {
    words: 'A call arrived',
    callTypes: CALLS,
    ownStates: ['ALERTING', 'ACTIVE', 'HELD'],
    isOutgoing: false,
  },
  CALL_ANSWERED: { words: 'A call was answered', callTypes: CALLS, ownStates: ['ACTIVE'] },
  CALL_ENDS: { words: 'A call ended', callTypes: CALLS, ownStates: ['DROPPED', 'WRAP_UP'] },
  CALL_IS_MADE: {
    words: 'A call was made',
    callTypes: CALLS,
    ownStates: ['ALERTING', 'INITIATED', 'FAILED', 'ACTIVE', 'HELD'],
    isOutgoing: true,
  },
  CALL_IS_PREVIEWED: { words: 'An outbound call was previewed', callTypes: PREVIEWS },
};

export function isTriggered(
  name: string,
  dialog: Dialog,
  ownState: string,
  extension: string,
): boolean {
  const trigger = TRIGGERS[name];
  const isOutgoing = dialog.fromAddress === extension;
  return (
    trigger !== undefined &&
    trigger.callTypes.includes(dialog.callType) &&
    (trigger.ownStates?.includes(ownState) ?? true) &&
    (trigger.isOutgoing ?? isOutgoing) === isOutgoing
  );
}
