import { SECOND } from '../runtime/clock';
import { acceptedVariables } from './call-data';
import { addParty, announce, answer, changing, openDialog, setLeg } from './calls';
import type { Centre } from './centre';
import { invalidState } from './cti-error';
import { ownLegs, type Agent, type Dialog, type Participant, type Variables } from './model';
import { destinationOf, type Destination, type Phone } from './numbers';

/** How long a simulated person takes to pick up. */
export const PICK_UP_MS = SECOND;

type CallDetails = Pick<Dialog, 'callType' | 'toAddress' | 'variables' | 'consultsFor'>;

export function makeCall(centre: Centre, agent: Agent, toAddress: string, given: Variables): void {
  const mayCallFromReady = centre.isCcx || centre.deployment.release !== '11.5';
  const resting = agent.state === 'NOT_READY' || (agent.state === 'READY' && mayCallFromReady);
  if (!resting || ownLegs(agent).length > 0) throw invalidState(22);
  const variables = acceptedVariables(centre, given);
  const destination = destinationOf(centre, toAddress);
  const callType = centre.extensions.has(toAddress) ? 'AGENT_INSIDE' : 'OUT';
  const [dialog, leg] = goOffHook(centre, agent, { callType, toAddress, variables });
  // Finesse announces a new outgoing call twice.
  centre.emit('dialog', agent, 'POST', dialog);
  dial(centre, dialog, leg, destination);
}

export function goOffHook(
  centre: Centre,
  agent: Agent,
  details: CallDetails,
): [Dialog, Participant] {
  const dialog = openDialog(centre, {
    ...details,
    state: 'INITIATING',
    fromAddress: agent.extension,
  });
  const leg = addParty(centre, dialog, agent, 'originator', 'INITIATING');
  changing(centre, [dialog], () => announce(centre, dialog));
  return [dialog, leg];
}

export function dial(
  centre: Centre,
  dialog: Dialog,
  leg: Participant,
  destination: Destination,
): void {
  changing(centre, [dialog], () => {
    dialog.state = 'INITIATED';
    setLeg(centre, leg, 'INITIATED');
    announce(centre, dialog);

    if ('failure' in destination) {
      dialog.state = 'FAILED';
      centre.failedCalls++;
      leg.stateCause = destination.failure;
      setLeg(centre, leg, 'FAILED');
    } else {
      dialog.state = 'ALERTING';
      ring(centre, dialog, destination);
    }
    announce(centre, dialog);
  });
}

/** Adds a ringing party, without announcing it yet. */
export function ring(centre: Centre, dialog: Dialog, { party, answers, queue }: Phone): void {
  dialog.queue = queue ?? dialog.queue;
  const role = typeof party === 'string' ? 'customer' : 'agent';
  const leg = addParty(centre, dialog, party, role, 'ALERTING');
  if (!answers) return;
  centre.clock.after(PICK_UP_MS, () => {
    if (leg.state === 'ALERTING' && centre.dialogs.has(dialog.id)) answer(centre, dialog);
  });
}
