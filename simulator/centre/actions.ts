import type { Deployment } from '../deployment';
import { isLive, type Dialog, type Participant, type ParticipantState } from './model';

const BY_STATE: Record<ParticipantState, string[]> = {
  INITIATING: ['UPDATE_CALL_DATA', 'DROP'],
  INITIATED: ['UPDATE_CALL_DATA', 'DROP'],
  ALERTING: ['ANSWER'],
  ACTIVE: ['CONSULT_CALL', 'HOLD', 'UPDATE_CALL_DATA', 'DROP'],
  HELD: ['RETRIEVE', 'UPDATE_CALL_DATA', 'DROP'],
  WRAP_UP: ['UPDATE_CALL_DATA'],
  DROPPED: [],
};

export function platformHas({ platform, release }: Deployment, action: string): boolean {
  if (action === 'START_RECORDING') return platform === 'ccx';
  if (action === 'PARTICIPANT_DROP') return platform === 'cce' || release === '11.5';
  return true;
}

/** What a participant may do now. The dialog lists these, and requests are held to them. */
export function allowedActions(deployment: Deployment, dialog: Dialog, leg: Participant): string[] {
  if (leg.role === 'monitored') return [];
  const actions = leg.role === 'supervisor' ? supervisorActions(dialog, leg) : BY_STATE[leg.state];
  return actions.filter((action) => platformHas(deployment, action));
}

function supervisorActions(dialog: Dialog, { state }: Participant): string[] {
  if (dialog.monitors) {
    if (state !== 'ACTIVE') return BY_STATE[state].filter((name) => name !== 'UPDATE_CALL_DATA');
    return [...(dialog.dataLost ? [] : ['BARGE_CALL']), 'HOLD', 'DROP', 'START_RECORDING'];
  }
  const inConference = state === 'ACTIVE' && dialog.participants.filter(isLive).length > 2;
  return inConference ? [...BY_STATE.ACTIVE, 'PARTICIPANT_DROP'] : BY_STATE[state];
}
