import { SECOND } from '../runtime/clock';
import { allowedActions } from './actions';
import type { Centre } from './centre';
import {
  holders,
  isLive,
  monitorOf,
  otherCalls,
  type Agent,
  type Caller,
  type Dialog,
  type Participant,
  type ParticipantState,
} from './model';
import { settle } from './settle';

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
  // Somebody who comes back to a call must not be listed twice.
  const others = dialog.participants.filter(
    (p) => p.address !== leg.address || p.state !== 'DROPPED',
  );
  dialog.participants = [...others, leg];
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
  const inUse = dialog.participants.some(({ agent, state }) => agent && state !== 'DROPPED');
  if (!inUse) centre.dialogs.delete(dialog.id);
}

/** Ends a dialog for everyone at once, with no wrap-up and no word on agent states. */
export function closeDialog(centre: Centre, dialog: Dialog): void {
  for (const leg of dialog.participants) {
    setLeg(centre, leg, 'DROPPED');
    endMonitoring(centre, dialog, leg);
  }
  dialog.state = 'DROPPED';
  removeDropped(centre, dialog);
}

/**
 * Makes a change to some dialogs, then settles the state of everyone who was or is on them. What an
 * agent may do on one call depends on the other, so that one is announced if its actions changed.
 */
export function changing(centre: Centre, dialogs: Dialog[], change: () => void): void {
  const agents = dialogs.flatMap(holders);
  const actionsOn = (dialog: Dialog, leg: Participant): string =>
    allowedActions(centre.deployment, dialog, leg).join();
  const others = agents.flatMap((agent) =>
    [...agent.legs]
      .filter(([dialog]) => !dialogs.includes(dialog))
      .map(([dialog, leg]) => ({ agent, dialog, leg, before: actionsOn(dialog, leg) })),
  );
  change();
  for (const { agent, dialog, leg, before } of others) {
    const changed = agent.legs.has(dialog) && actionsOn(dialog, leg) !== before;
    if (changed) centre.emit('dialog', agent, 'PUT', dialog);
  }
  for (const agent of new Set([...agents, ...dialogs.flatMap(holders)])) settle(centre, agent);
}

/** Rings an idle agent with a call from a queue. */
export function offer(centre: Centre, agent: Agent, caller: Caller): [Dialog, Participant] {
  const dialog = openDialog(centre, {
    callType: centre.isCcx ? 'ACD_IN' : 'PREROUTE_ACD_IN',
    state: 'ALERTING',
    fromAddress: caller.number,
    toAddress: caller.queue.dialedNumber,
    dnis: agent.extension,
    queue: caller.queue,
    variables: caller.variables,
  });
  addParty(centre, dialog, caller.number, 'customer', 'INITIATED');
  const leg = addParty(centre, dialog, agent, 'agent', 'ALERTING');
  announce(centre, dialog);
  settle(centre, agent);
  return [dialog, leg];
}

export function answer(centre: Centre, dialog: Dialog): void {
  changing(centre, [dialog], () => {
    dialog.state = 'ACTIVE';
    for (const leg of dialog.participants) {
      if (leg.state === 'ALERTING' || leg.state === 'INITIATED') setLeg(centre, leg, 'ACTIVE');
    }
    announce(centre, dialog);
  });
}

export function hold(centre: Centre, dialog: Dialog, leg: Participant): void {
  changing(centre, [dialog], () => {
    setLeg(centre, leg, 'HELD');
    announce(centre, dialog);
  });
}

/** A phone talks on one line at a time: it holds the other call, or gives up dialling it. */
export function retrieve(centre: Centre, dialog: Dialog, leg: Participant): void {
  for (const [other, otherLeg] of otherCalls(leg.agent, dialog)) {
    if (otherLeg.state === 'ACTIVE') hold(centre, other, otherLeg);
    else if (otherLeg.role === 'originator' && other.state !== 'ACTIVE')
      drop(centre, other, otherLeg);
  }
  changing(centre, [dialog], () => {
    setLeg(centre, leg, 'ACTIVE');
    announce(centre, dialog);
  });
}

/** One party leaves. The call goes on if two remain, and otherwise clears. */
export function drop(centre: Centre, dialog: Dialog, leg: Participant): void {
  changing(centre, [dialog], () => {
    if (dialog.state !== 'ACTIVE') return stopRinging(centre, dialog);
    release(centre, dialog, leg);
    const others = dialog.participants.filter(isLive);
    if (others.length < 2) {
      // Finesse reports the customer's leaving first, with the agent still ACTIVE.
      if (leg.role === 'customer') announce(centre, dialog);
      for (const other of others) release(centre, dialog, other);
    }
    if (dialog.participants.every(({ state }) => state === 'DROPPED')) dialog.state = 'DROPPED';
    announce(centre, dialog);
    removeDropped(centre, dialog);
    if (leg.role === 'supervisor') forget(dialog, leg);
  });
}

/** Takes a party who has dropped off the list of participants. */
export function forget(dialog: Dialog, leg: Participant): void {
  dialog.participants = dialog.participants.filter((party) => party !== leg);
}

/** An agent leaves a call that goes on. Those who stay are not told yet. */
export function leave(centre: Centre, dialog: Dialog, leg: Participant): void {
  release(centre, dialog, leg);
  removeDropped(centre, dialog);
}

/** Who could hang up without a client: the customer or, between colleagues, a simulated agent. */
export function farParty(dialog: Dialog): Participant | undefined {
  const parties = dialog.participants.filter((leg) => isLive(leg) && leg.role !== 'monitored');
  return (
    parties.find(({ role }) => role === 'customer') ?? parties.find(({ agent }) => agent?.simulated)
  );
}

/** The far party leaves, if they have not already. */
export function hangUp(centre: Centre, dialog: Dialog): void {
  const leg = farParty(dialog);
  if (leg) drop(centre, dialog, leg);
}

export function endWrapUp(centre: Centre, dialog: Dialog, leg: Participant): void {
  changing(centre, [dialog], () => {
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

/** Only a queue call that the agent answered is wrapped up. */
function release(centre: Centre, dialog: Dialog, leg: Participant): void {
  const handled = leg.role === 'agent' && leg.state !== 'ALERTING' && dialog.queue;
  const settings = handled ? leg.agent?.settings : undefined;
  if (settings && settings.wrapUpOnIncoming !== 'NOT_ALLOWED') {
    setLeg(centre, leg, 'WRAP_UP');
    centre.wrapUpTimers.set(leg, settings.wrapUpTimer * SECOND, () =>
      endWrapUp(centre, dialog, leg),
    );
  } else {
    setLeg(centre, leg, 'DROPPED');
  }
  endMonitoring(centre, dialog, leg);
}

function endMonitoring(centre: Centre, dialog: Dialog, leg: Participant): void {
  const monitor = leg.agent && monitorOf(leg.agent);
  if (monitor?.monitors === dialog) {
    const listener = monitor.participants.find(({ role }) => role === 'supervisor');
    if (listener) drop(centre, monitor, listener);
  }
}
