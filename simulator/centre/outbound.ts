import { OUTBOUND_LAYOUT } from '../configuration/layouts';
import { addParty, announce, changing, closeDialog, openDialog, setLeg } from './calls';
import type { Centre } from './centre';
import type { Line } from './consults';
import { PICK_UP_MS } from './dialling';
import type { Agent, Callback, Caller, Dialog } from './model';
import { settle } from './settle';

export const CLASSIFICATIONS = ['VOICE', 'FAX', 'ANS_MACHINE', 'INVALID', 'DO_NOT_CALL', 'BUSY'];

const DIALLER_PREFIX = '9';

/** Reserves an idle agent to look at a customer whom the dialler would call. */
export function reserve(centre: Centre, agent: Agent, customer: Caller, direct = false): Dialog {
  const { isCcx } = centre;
  const isDirect = isCcx || direct;
  const hasPrefix = direct && !isCcx;
  const { number, queue, variables } = customer;
  const state = isCcx ? 'ALERTING' : 'ACTIVE';
  const dialog = openDialog(centre, {
    callType: isDirect ? 'OUTBOUND_DIRECT_PREVIEW' : 'OUTBOUND_PREVIEW',
    state,
    fromAddress: agent.extension,
    toAddress: hasPrefix ? DIALLER_PREFIX + number : number,
    callbackNumber: hasPrefix ? number : undefined,
    queue,
    variables: {
      ...variables,
      'user.layout': OUTBOUND_LAYOUT,
      BACampaign: 'Renewals',
      BAAccountNumber: variables.callVariable2 ?? '',
      BABuddyName: variables.callVariable1 ?? '',
      BADialedListID: String(customer.since % 100_000),
      BAResponse: '',
      BAStatus: isDirect ? 'DO' : 'PO',
      BATimeZone: '+00300',
      ...(isCcx && { BACustomerNumber: number }),
    },
  });
  addParty(centre, dialog, agent, 'agent', state);
  announce(centre, dialog);
  settle(centre, agent);
  return dialog;
}

export function acceptReservation(centre: Centre, { agent, dialog, leg }: Line): void {
  dialog.state = 'ACCEPTED';
  setLeg(centre, leg, 'ACCEPTED');
  respond(centre, dialog, 'Accept');
  centre.clock.after(PICK_UP_MS, () => {
    if (leg.state === 'ACCEPTED') connectCustomer(centre, agent, dialog);
  });
}

/** `Reject` returns the customer to the campaign, and `Reject-Close` takes them out of it. */
export function declineReservation(
  centre: Centre,
  dialog: Dialog,
  response: 'Reject' | 'Reject-Close',
): void {
  dialog.variables.BAResponse = response;
  changing(centre, [dialog], () => closeDialog(centre, dialog));
}

export function scheduleCallback(centre: Centre, dialog: Dialog, changes: Callback): void {
  dialog.callback = { callbackNumber: dialog.toAddress, ...dialog.callback, ...changes };
  const { callbackTime, callbackNumber } = changes;
  respond(centre, dialog, callbackTime ? `Callback ${callbackTime}` : `P#${callbackNumber}`);
}

export function cancelCallback(centre: Centre, dialog: Dialog): void {
  dialog.callback = undefined;
  respond(centre, dialog, 'Callback Cancel');
}

/** The dialler hears of the agent's decisions through this one variable. */
export function respond(centre: Centre, dialog: Dialog, response: string): void {
  dialog.variables.BAResponse = response;
  announce(centre, dialog);
}

function connectCustomer(centre: Centre, agent: Agent, reservation: Dialog): void {
  const { fromAddress, toAddress, callbackNumber, queue, variables } = reservation;
  const call = openDialog(centre, {
    callType: 'OUTBOUND',
    state: 'ACTIVE',
    fromAddress,
    toAddress,
    callbackNumber,
    queue,
    variables,
  });
  addParty(centre, call, agent, 'agent', 'ACTIVE');
  addParty(centre, call, toAddress, 'customer', 'ACTIVE');
  changing(centre, [reservation, call], () => {
    closeDialog(centre, reservation);
    announce(centre, call);
  });
}
