import { MINUTE } from '../runtime/clock';
import type { Centre } from './centre';
import {
  holders,
  isLive,
  monitorOf,
  type Agent,
  type Caller,
  type Dialog,
  type Participant,
  type ParticipantState,
} from './model';
import { settle } from './settle';

export const WRAP_UP_LIMIT_MS = 3 * MINUTE;

export function openDialog(centre: Centre, details: Omit<Dialog, 'id' | 'participants'>): Dialog {
  const dialog = { ...details, id: centre.nextDialogId(), participants: [] };
  centre.dialogs.set(dialog.id, dialog);
  return dialog;
}

/** Adds a party, an agent or an outside number, without announcing it yet. */
export function addParty(
  centre: Centre,
  dialog: Dialog,
  party: Agent | string,
  role: Participant['role'],
  state: ParticipantState,
): Participant {
  const now = centre.clock.now();
  const who =
    typeof party === 'string' ? { address: party } : { address: party.extension, agent: party };
  const leg = { ...who, role, state, startTime: now, stateChangeTime: now };
  dialog.participants.push(leg);
  return leg;
}

export function setLeg(centre: Centre, leg: Participant, state: ParticipantState): void {
  leg.state = state;
  leg.stateChangeTime = centre.clock.now();
}

/** Tells every agent on the dialog how it stands: a POST for a newcomer, a PUT for the others. */
export function announce(centre: Centre, dialog: Dialog): void {
  for (const leg of dialog.participants) {
    const { agent } = leg;
    if (agent?.legs.has(dialog)) {
      centre.emit('dialog', agent, 'PUT', dialog);
    } else if (agent && isLive(leg)) {
      agent.legs.set(dialog, leg);
      centre.emit('dialog', agent, 'POST', dialog);
    }
  }
}

/** Takes the dialog off the lists of the agents who have dropped, and forgets it after the last. */
function removeDropped(centre: Centre, dialog: Dialog): void {
  for (const { agent, state } of dialog.participants) {
    if (state === 'DROPPED' && agent?.legs.delete(dialog)) {
      centre.emit('dialog', agent, 'DELETE', dialog);
    }
  }
  if (holders(dialog).length === 0) centre.dialogs.delete(dialog.id);
}

/** Ends a dialog for everyone at once, with no wrap-up and no word on agent states. */
export function closeDialog(centre: Centre, dialog: Dialog): void {
  for (const leg of dialog.participants) setLeg(centre, leg, 'DROPPED');
  dialog.state = 'DROPPED';
  removeDropped(centre, dialog);
}

/** Makes a change to a dialog, then settles the state of everyone who was on it. */
function changing(centre: Centre, dialog: Dialog, change: () => void): void {
  const agents = holders(dialog);
  change();
  for (const agent of agents) settle(centre, agent);
}

/** Rings an idle agent with a call from a queue. */
export function offer(centre: Centre, agent: Agent, caller: Caller): [Dialog, Participant] {
  const dialog = openDialog(centre, {
    callType: centre.isCcx ? 'ACD_IN' : 'PREROUTE_ACD_IN',
    state: 'ALERTING',
    fromAddress: caller.number,
    toAddress: caller.queue.dialedNumber,
    queue: caller.queue,
    variables: caller.variables,
  });
  addParty(centre, dialog, caller.number, 'caller', 'INITIATED');
  const leg = addParty(centre, dialog, agent, 'agent', 'ALERTING');
  announce(centre, dialog);
  settle(centre, agent);
  return [dialog, leg];
}

export function answer(centre: Centre, dialog: Dialog): void {
  changing(centre, dialog, () => {
    dialog.state = 'ACTIVE';
    for (const leg of dialog.participants) setLeg(centre, leg, 'ACTIVE');
    announce(centre, dialog);
  });
}

export function hold(centre: Centre, dialog: Dialog, leg: Participant): void {
  changing(centre, dialog, () => {
    setLeg(centre, leg, 'HELD');
    announce(centre, dialog);
  });
}

export function retrieve(centre: Centre, dialog: Dialog, leg: Participant): void {
  changing(centre, dialog, () => {
    setLeg(centre, leg, 'ACTIVE');
    announce(centre, dialog);
  });
}

/** One party leaves. The call goes on if two remain, and otherwise clears. */
export function drop(centre: Centre, dialog: Dialog, leg: Participant): void {
  changing(centre, dialog, () => {
    if (dialog.state === 'ALERTING') return stopRinging(centre, dialog);
    release(centre, dialog, leg);
    const others = dialog.participants.filter(isLive);
    if (others.length < 2) {
      // Finesse reports the caller's leaving first, with the agent still ACTIVE.
      if (leg.role === 'caller') announce(centre, dialog);
      for (const other of others) release(centre, dialog, other);
    }
    if (dialog.participants.every(({ state }) => state === 'DROPPED')) dialog.state = 'DROPPED';
    announce(centre, dialog);
    removeDropped(centre, dialog);
    // A supervisor who has left may barge again, and must not then be listed twice.
    if (leg.role === 'supervisor')
      dialog.participants = dialog.participants.filter((p) => p !== leg);
  });
}

/** The caller leaves, if they have not already. */
export function hangUp(centre: Centre, dialog: Dialog): void {
  const caller = dialog.participants.find((leg) => leg.role === 'caller' && isLive(leg));
  if (caller) drop(centre, dialog, caller);
}

export function endWrapUp(centre: Centre, dialog: Dialog, leg: Participant): void {
  changing(centre, dialog, () => {
    centre.wrapUpTimers.cancel(leg);
    setLeg(centre, leg, 'DROPPED');
    if (!dialog.participants.some(isLive)) dialog.state = 'DROPPED';
    removeDropped(centre, dialog);
    announce(centre, dialog);
  });
}

/** Real servers delete an unanswered call while it, and its caller, still look alive. */
function stopRinging(centre: Centre, dialog: Dialog): void {
  for (const leg of dialog.participants) if (leg.agent) setLeg(centre, leg, 'DROPPED');
  removeDropped(centre, dialog);
}

function release(centre: Centre, dialog: Dialog, leg: Participant): void {
  const wrapsUp = leg.role === 'agent' && leg.agent?.wrapsUp;
  setLeg(centre, leg, wrapsUp ? 'WRAP_UP' : 'DROPPED');
  if (wrapsUp) centre.wrapUpTimers.set(leg, WRAP_UP_LIMIT_MS, () => endWrapUp(centre, dialog, leg));

  const monitor = leg.agent && monitorOf(leg.agent);
  if (monitor?.monitors === dialog) {
    const listener = monitor.participants.find(({ role }) => role === 'supervisor');
    if (listener) drop(centre, monitor, listener);
  }
}
