import {
  isMonitor,
  isOnCall,
  participantAt,
  type CallVariable,
  type Dialog,
  type Participant,
} from '@common/model/dialog';

export type CallPhase =
  | 'ringing'
  | 'calling'
  | 'connecting'
  | 'monitoring'
  | 'talking'
  | 'conference'
  | 'held'
  | 'failed'
  | 'wrap-up'
  | 'ended';

/** How a call stands for the party at this extension. */
export function phaseOf(dialog: Dialog, extension: string): CallPhase {
  const state = participantAt(dialog, extension)?.state ?? dialog.state;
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

export function othersOnCall(dialog: Dialog, extension: string): string[] {
  return dialog.participants
    .filter((party) => party.mediaAddress !== extension && isOnCall(party))
    .map((party) => party.mediaAddress);
}

/** Who the call is with, even before they have answered or after they have hung up. */
export function otherParties(dialog: Dialog, extension: string): string[] {
  const present = othersOnCall(dialog, extension);
  if (present.length > 0) return present;
  const farEnd = dialog.fromAddress === extension ? dialog.toAddress : dialog.fromAddress;
  return farEnd ? [farEnd] : [];
}

export function filledVariables(dialog: Dialog): CallVariable[] {
  return dialog.variables.filter(({ value }) => value.trim() !== '');
}

/** "callVariable3" is "Variable 3", and "user.account" is "Account". */
export function variableLabel(name: string): string {
  const label = name.replace(/^callVariable(\d+)$/i, 'Variable $1').replace(/^user\./, '');
  return label.charAt(0).toUpperCase() + label.slice(1);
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
  const listed = participantAt(monitor, extension)?.actions.includes('BARGE_CALL');
  if (monitor.variablesAreLastKnown && !listed) {
    return 'Finesse lost track of this call in the failover, so you cannot barge in on it.';
  }
  return listeningObstacle(monitor, extension);
}
