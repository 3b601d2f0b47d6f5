import { addParty, announce, changing, closeDialog, hold, leave, setLeg } from './calls';
import type { Centre } from './centre';
import { CtiError, genericError, invalidState } from './cti-error';
import { dial, goOffHook, ring } from './dialling';
import {
  isLive,
  mayAddParties,
  otherCalls,
  type Agent,
  type Dialog,
  type Participant,
} from './model';
import { destinationOf } from './numbers';

/** An agent's place on a call. */
export interface Line {
  agent: Agent;
  dialog: Dialog;
  leg: Participant;
}

export function isFull({ deployment }: Centre, dialog: Dialog): boolean {
  return dialog.participants.filter(isLive).length >= deployment.quirks.conferenceLimit;
}

export function consult(centre: Centre, { agent, dialog, leg }: Line, toAddress: string): void {
  const destination = destinationOf(centre, toAddress);
  const toQueue = 'queue' in destination;
  hold(centre, dialog, leg);
  const call = goOffHook(centre, agent, {
    // CCE does not mark a consult to a queue as one.
    callType: toQueue && !centre.isCcx ? 'OUT' : 'CONSULT',
    toAddress,
    variables: { ...dialog.variables },
    consultsFor: dialog,
  });
  dial(centre, ...call, destination);
}

export function transfer(centre: Centre, held: Line): void {
  merge(centre, held, 'TRANSFER', () => leave(centre, held.dialog, held.leg));
}

export function conference(centre: Centre, held: Line): void {
  const { agent, dialog, leg } = held;
  if (!mayAddParties(agent, dialog)) {
    throw centre.isCcx
      ? invalidState(22)
      : new CtiError('Generic Error', '20999', 'Only the controller may add to a conference');
  }
  merge(centre, held, 'CONFERENCE', () => {
    dialog.controller = agent;
    setLeg(centre, leg, 'ACTIVE');
  });
}

export function transferInOneStep(centre: Centre, { dialog, leg }: Line, toAddress: string): void {
  const destination = destinationOf(centre, toAddress);
  if ('failure' in destination) throw genericError();
  changing(centre, [dialog], () => {
    dialog.callType = 'TRANSFER';
    ring(centre, dialog, destination);
    leave(centre, dialog, leg);
    announce(centre, dialog);
  });
}

/** The held call survives, and takes in the people on the agent's other call. */
function merge(
  centre: Centre,
  { agent, dialog }: Line,
  callType: 'TRANSFER' | 'CONFERENCE',
  moveAgent: () => void,
): void {
  for (const [other, ownLeg] of otherCalls(agent, dialog)) {
    changing(centre, [dialog, other], () => {
      dialog.callType = callType;
      dialog.secondaryId = other.id;
      for (const party of other.participants.filter((leg) => leg !== ownLeg && isLive(leg))) {
        addParty(centre, dialog, party.agent ?? party.address, party.role, party.state);
      }
      moveAgent();
      closeDialog(centre, other);
      announce(centre, dialog);
    });
  }
}
