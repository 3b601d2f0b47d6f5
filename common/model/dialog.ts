import type { OpenEnum } from './open-enum';

export type DialogState = OpenEnum<
  'INITIATING' | 'INITIATED' | 'ALERTING' | 'ACTIVE' | 'FAILED' | 'DROPPED' | 'ACCEPTED'
>;

export type ParticipantState = DialogState | 'HELD' | 'WRAP_UP';

export type TaskState = 'OFFERED' | 'PAUSED' | 'WRAPPING_UP' | 'INTERRUPTED' | 'CLOSED' | 'UNKNOWN';

/** The actions on a call that take nothing but the user's own extension. */
export const CALL_CONTROLS = [
  'ANSWER',
  'HOLD',
  'RETRIEVE',
  'DROP',
  'TRANSFER',
  'CONFERENCE',
  'ACCEPT',
  'CLOSE',
  'REJECT',
  'CANCEL_SCHEDULED_CALLBACK',
] as const;
export type CallControl = (typeof CALL_CONTROLS)[number];

export const TASK_CONTROLS = ['ACCEPT', 'START', 'PAUSE', 'RESUME', 'WRAP_UP', 'CLOSE'] as const;
export type TaskControl = (typeof TASK_CONTROLS)[number];

export const CLASSIFICATIONS = [
  'VOICE',
  'FAX',
  'ANS_MACHINE',
  'INVALID',
  'DO_NOT_CALL',
  'BUSY',
] as const;

export type DialogAction = OpenEnum<
  | CallControl
  | TaskControl
  | 'CONSULT_CALL'
  | 'TRANSFER_SST'
  | 'SEND_DTMF'
  | 'UPDATE_CALL_DATA'
  | 'RECLASSIFY'
  | 'UPDATE_SCHEDULED_CALLBACK'
  | 'BARGE_CALL'
  | 'PARTICIPANT_DROP'
  | 'START_RECORDING'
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
  mediaId: string;
  state: DialogState | TaskState;
  callType: OpenEnum<'SUPERVISOR_MONITOR' | 'CONFERENCE' | 'BARGE_IN_CONSULT'>;
  fromAddress: string;
  toAddress: string;
  dialedNumber: string;
  dnis: string;
  queueName: string;
  /** Only CCX keeps more than one. */
  wrapUpReasons: string[];
  /** All of them as one text. */
  wrapUpReason: string;
  /** On a CCE direct preview: the customer's number without the dialler's prefix. */
  callbackNumber: string;
  /** From 12.5: the dialog that a transfer or conference merged into this one. */
  secondaryId: string;
  outboundClassification: string;
  /** The time is the customer's local one, as `YYYY-MM-DDTHH:MM`. */
  callback: { time: string; number: string } | null;
  /** Why a task ended. */
  dispositionCode: string;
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

/** Whom the user at this extension is, or was, speaking to. */
export function otherParty(dialog: Dialog, extension: string): string {
  const others = dialog.participants.filter(({ mediaAddress }) => mediaAddress !== extension);
  const firstEnd = dialog.fromAddress === extension ? dialog.toAddress : dialog.fromAddress;
  // After a transfer, the dialog still names the party who handed it on.
  const hasLeft = !others.some((party) => party.mediaAddress === firstEnd && isOnCall(party));
  return (hasLeft && others.find(isOnCall)?.mediaAddress) || firstEnd;
}

/** Whether this party is still on the line, or about to be. */
export function isOnCall(participant: Participant | undefined): participant is Participant {
  return participant !== undefined && !['DROPPED', 'WRAP_UP'].includes(participant.state);
}
