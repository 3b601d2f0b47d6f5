import {
  isMonitor,
  isOnCall,
  participantAt,
  type CallVariable,
  type Dialog,
  type DialogAction,
  type Participant,
} from '@common/model/dialog';

export const PHASE_LABELS = {
  ringing: 'Incoming call',
  preview: 'Outbound preview',
  calling: 'Calling',
  connecting: 'Starting to monitor',
  monitoring: 'Monitoring',
  talking: 'Talking',
  conference: 'Conference',
  held: 'On hold',
  failed: 'Failed',
  'wrap-up': 'Wrap-up',
  ended: 'Ended',
};

export type CallPhase = keyof typeof PHASE_LABELS;

/** How a call stands for the party at this extension. */
export function phaseOf(dialog: Dialog, extension: string): CallPhase {
  const own = participantAt(dialog, extension);
  // A reservation is ACTIVE on CCE and ALERTING on CCX, though nobody is on the line.
  if (dialog.callType.endsWith('_PREVIEW') && isOnCall(own)) {
    return own.state === 'ACCEPTED' ? 'calling' : 'preview';
  }
  const state = own?.state ?? dialog.state;
  switch (state) {
    case 'ALERTING':
      return 'ringing';
    case 'INITIATING':
    case 'INITIATED':
      return isMonitor(dialog) ? 'connecting' : 'calling';
    case 'HELD':
      return 'held';
    case 'FAILED':
      return 'failed';
    case 'WRAP_UP':
      return 'wrap-up';
    case 'DROPPED':
      return 'ended';
    default:
      if (isMonitor(dialog)) return 'monitoring';
      return othersOnCall(dialog, extension).length > 1 ? 'conference' : 'talking';
  }
}

/** Whether Finesse lists this action for the party at this extension. */
export function offers(dialog: Dialog, extension: string, action: DialogAction): boolean {
  return participantAt(dialog, extension)?.actions.includes(action) ?? false;
}

export function othersOnCall(dialog: Dialog, extension: string): string[] {
  return dialog.participants
    .filter((party) => party.mediaAddress !== extension && isOnCall(party))
    .map((party) => party.mediaAddress);
}

/** Who the call is with, even before they have answered or after they have hung up. */
export function otherParties(dialog: Dialog, extension: string): string[] {
  const present = othersOnCall(dialog, extension);
  // In wrap-up after a transfer, those present include the colleague who took the call over.
  const hasLeft = participantAt(dialog, extension)?.state === 'WRAP_UP';
  if (present.length > 0 && !hasLeft) return present;
  const farEnd = dialog.fromAddress === extension ? dialog.toAddress : dialog.fromAddress;
  return farEnd ? [farEnd] : [];
}

/** How the party at this extension stands to the others, in words that go before their names. */
export function relationTo(dialog: Dialog, extension: string): string {
  const phase = phaseOf(dialog, extension);
  if (phase === 'calling' || phase === 'preview' || phase === 'failed') return 'calling';
  if (phase === 'ringing') return 'rung by';
  const isOver = phase === 'wrap-up' || phase === 'ended';
  if (isOver || othersOnCall(dialog, extension).length === 0) return 'was with';
  return phase === 'held' ? 'holding' : 'with';
}

export function filledVariables(dialog: Dialog): CallVariable[] {
  return dialog.variables.filter(({ value }) => value.trim() !== '');
}

const FAILURE_CAUSES = new Map([
  ['BUSY', 'the line is busy'],
  ['BAD_DESTINATION', 'the number is not valid'],
  ['DEVICE_RESOURCE_NOT_AVAILABLE', 'the phone has no free line'],
]);

export function failureCause(own: Participant | undefined): string {
  return FAILURE_CAUSES.get(own?.stateCause ?? '') ?? 'the call could not be connected';
}

/** Barging in and recording both need a monitor that is listening. */
export function listeningObstacle(monitor: Dialog, extension: string): string | null {
  const phase = phaseOf(monitor, extension);
  if (phase === 'monitoring') return null;
  return phase === 'held' ? 'Retrieve the call first.' : 'Monitoring is not connected.';
}

/** Not every server lists BARGE_CALL when it is possible, so its absence alone is no obstacle. */
export function bargeObstacle(monitor: Dialog, extension: string): string | null {
  const listed = offers(monitor, extension, 'BARGE_CALL');
  if (monitor.variablesAreLastKnown && !listed) {
    return 'Finesse lost track of this call in the failover, so you cannot barge in on it.';
  }
  return listeningObstacle(monitor, extension);
}
