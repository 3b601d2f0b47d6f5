import {
  addParty,
  announce,
  changing,
  closeDialog,
  drop,
  forget,
  offer,
  openDialog,
} from '../centre/calls';
import type { Centre } from '../centre/centre';
import { goOffHook } from '../centre/dialling';
import { ownLegs, type Agent, type Caller, type Dialog, type Participant } from '../centre/model';
import { SECOND } from '../runtime/clock';

const TRANSFERRING_EXTENSION = '4999';

/** A transfer through a queue as its receiver sees it: one ringing call, briefly listed twice. */
export function transferIn(centre: Centre, agent: Agent, caller: Caller): Dialog {
  const [temporary] = offer(centre, agent, caller);
  const { fromAddress, toAddress, queue, variables } = temporary;
  const survivor = openDialog(centre, {
    callType: 'TRANSFER',
    state: 'ACTIVE',
    fromAddress,
    toAddress,
    dnis: TRANSFERRING_EXTENSION,
    queue,
    variables,
    secondaryId: temporary.id,
  });
  addParty(centre, survivor, agent, 'agent', 'ALERTING');
  addParty(centre, survivor, fromAddress, 'customer', 'ACTIVE');
  const sender = addParty(centre, survivor, TRANSFERRING_EXTENSION, 'agent', 'DROPPED');
  for (const leg of [sender, ...temporary.participants]) leg.stateCause = 'OTHER';

  changing(centre, [temporary, survivor], () => {
    announce(centre, survivor);
    forget(survivor, sender);
    announce(centre, survivor);
    temporary.callType = 'TRANSFER';
    closeDialog(centre, temporary);
  });
  return survivor;
}

/** The caller gives up, and the agent lifts the handset a moment too late and puts it down again. */
export function abandon(centre: Centre, agent: Agent, [ringing, leg]: [Dialog, Participant]): void {
  drop(centre, ringing, leg);
  centre.clock.after(SECOND, () => {
    if (agent.state === 'LOGOUT' || ownLegs(agent).length > 0) return;
    const offHook = goOffHook(centre, agent, {
      callType: 'AGENT_INSIDE',
      toAddress: '',
      variables: {},
    });
    centre.clock.after(SECOND, () => drop(centre, ...offHook));
  });
}
