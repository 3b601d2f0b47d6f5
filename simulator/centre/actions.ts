import type { Deployment } from '../deployment';
import {
  isLive,
  isReservation,
  otherCalls,
  type Dialog,
  type Participant,
  type ParticipantState,
} from './model';

const BY_STATE: Record<ParticipantState, string[]> = {
  INITIATING: ['UPDATE_CALL_DATA', 'DROP'],
  INITIATED: ['UPDATE_CALL_DATA', 'DROP'],
  ALERTING: ['ANSWER'],
  ACTIVE: ['HOLD', 'UPDATE_CALL_DATA', 'SEND_DTMF', 'DROP'],
  HELD: ['RETRIEVE', 'UPDATE_CALL_DATA', 'DROP'],
  WRAP_UP: ['UPDATE_CALL_DATA'],
  FAILED: ['DROP'],
  ACCEPTED: [],
  DROPPED: [],
};

export function platformHas({ platform, release }: Deployment, action: string): boolean {
  if (action === 'START_RECORDING') return platform === 'ccx';
  if (action === 'PARTICIPANT_DROP') return platform === 'cce' || release === '11.5';
  if (action === 'TRANSFER_SST') return platform === 'cce' || release !== '11.5';
  return true;
}

/** What the dialog shows. An agent may be able to record a call without its saying so. */
export function listedActions(deployment: Deployment, dialog: Dialog, leg: Participant): string[] {
  const listsRecording = dialog.monitors !== undefined || deployment.quirks.listOwnRecording;
  return allowedActions(deployment, dialog, leg).filter(
    (action) => listsRecording || action !== 'START_RECORDING',
  );
}

/** What a participant may do now. Requests are held to these. */
export function allowedActions(deployment: Deployment, dialog: Dialog, leg: Participant): string[] {
  return actionsOf(deployment, dialog, leg).filter((action) => platformHas(deployment, action));
}

function actionsOf(deployment: Deployment, dialog: Dialog, leg: Participant): string[] {
  if (leg.role === 'monitored' || dialog.isSetUpCall) return [];
  if (dialog.monitors) return monitorActions(dialog, leg);
  if (isReservation(dialog)) {
    return leg.state === 'ACCEPTED' || !isLive(leg) ? [] : ['ACCEPT', 'CLOSE', 'REJECT'];
  }
  const inConference = leg.state === 'ACTIVE' && dialog.participants.filter(isLive).length > 2;
  return [
    ...secondCallActions(dialog, leg),
    ...BY_STATE[leg.state],
    ...campaignActions(deployment, dialog, leg),
    ...(leg.agent && leg.state === 'ACTIVE' ? ['START_RECORDING'] : []),
    ...(inConference && leg.role === 'supervisor' ? ['PARTICIPANT_DROP'] : []),
  ];
}

function monitorActions(dialog: Dialog, { state }: Participant): string[] {
  if (state !== 'ACTIVE') return BY_STATE[state].filter((name) => name !== 'UPDATE_CALL_DATA');
  return [...(dialog.dataLost ? [] : ['BARGE_CALL']), 'HOLD', 'DROP', 'START_RECORDING'];
}

/** A phone has two lines: one call may start a second, and two may be joined. */
function secondCallActions(dialog: Dialog, { agent, state }: Participant): string[] {
  const [, other] = otherCalls(agent, dialog)[0] ?? [];
  if (state === 'ACTIVE' && !other) return ['TRANSFER_SST', 'CONSULT_CALL'];
  return state === 'HELD' && other?.state === 'ACTIVE' ? ['TRANSFER', 'CONFERENCE'] : [];
}

function campaignActions({ platform }: Deployment, dialog: Dialog, leg: Participant): string[] {
  if (dialog.callType !== 'OUTBOUND' || !leg.agent || leg.state === 'DROPPED') return [];
  return [
    'UPDATE_SCHEDULED_CALLBACK',
    ...(dialog.callback ? ['CANCEL_SCHEDULED_CALLBACK'] : []),
    ...(platform === 'ccx' ? ['RECLASSIFY'] : []),
  ];
}
