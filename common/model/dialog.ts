import type { OpenEnum } from './open-enum';

export type DialogState = OpenEnum<
  'INITIATING' | 'INITIATED' | 'ALERTING' | 'ACTIVE' | 'FAILED' | 'DROPPED' | 'ACCEPTED'
>;

export type ParticipantState = DialogState | 'HELD' | 'WRAP_UP';

export type DialogAction = OpenEnum<
  'ANSWER' | 'HOLD' | 'RETRIEVE' | 'DROP' | 'BARGE_CALL' | 'PARTICIPANT_DROP' | 'START_RECORDING'
>;

export interface Participant {
  mediaAddress: string;
  mediaAddressType: OpenEnum<'AGENT_DEVICE'>;
  state: ParticipantState;
  stateCause: OpenEnum<'BUSY' | 'BAD_DESTINATION' | 'OTHER' | 'DEVICE_RESOURCE_NOT_AVAILABLE'>;
  startTime: number | null;
  stateChangeTime: number | null;
  /** Reliable on the user's own participant only. */
  actions: DialogAction[];
}

export interface CallVariable {
  name: string;
  value: string;
}

export interface Dialog {
  id: string;
  mediaType: string;
  state: DialogState;
  callType: OpenEnum<'SUPERVISOR_MONITOR' | 'CONFERENCE' | 'BARGE_IN_CONSULT'>;
  fromAddress: string;
  toAddress: string;
  dialedNumber: string;
  dnis: string;
  queueName: string;
  wrapUpReason: string;
  variables: CallVariable[];
  /** Set when the server lost the variables in a failover, and these are the last known ones. */
  variablesAreLastKnown?: true;
  participants: Participant[];
}

export function participantAt(dialog: Dialog, address: string): Participant | undefined {
  return dialog.participants.find((participant) => participant.mediaAddress === address);
}

export function isMonitor(dialog: Dialog): boolean {
  return dialog.callType === 'SUPERVISOR_MONITOR';
}

/** Whether this party is still on the line, or about to be. */
export function isOnCall(participant: Participant | undefined): participant is Participant {
  return participant !== undefined && !['DROPPED', 'WRAP_UP'].includes(participant.state);
}
