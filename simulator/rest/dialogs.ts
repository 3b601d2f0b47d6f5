import { allowedActions, platformHas } from '../centre/actions';
import { announce, answer, drop, hold, retrieve } from '../centre/calls';
import type { Centre } from '../centre/centre';
import { invalidAction } from '../centre/cti-error';
import { isLive, isSupervisor, type Dialog, type Participant } from '../centre/model';
import type { Command } from '../cluster/notifier';
import { dialogUri, userDialogsUri } from '../wire/uris';
import type { Fields } from '../wire/xml';
import {
  invalidDestination,
  invalidInput,
  notFound,
  notImplemented,
  someoneElse,
  unauthorized,
} from './api-error';
import { bodyOf, required, type RestRequest, type Route } from './route';
import { selfOrMember } from './users';

export const dialogRoutes: Route[] = [
  { method: 'GET', path: '/User/:id/Dialogs', read: listDialogs },
  { method: 'GET', path: '/Dialog/:id', read: readDialog },
  { method: 'PUT', path: '/Dialog/:id', write: act },
];

interface Action {
  /** The participant that `targetMediaAddress` names, if the user may name them. */
  target(request: RestRequest, dialog: Dialog, address: string): Participant;
  perform(centre: Centre, dialog: Dialog, target: Participant): void;
}

const ACTIONS = new Map<string, Action>([
  ['ANSWER', { target: ownLeg, perform: answer }],
  ['HOLD', { target: ownLeg, perform: hold }],
  ['RETRIEVE', { target: ownLeg, perform: retrieve }],
  ['DROP', { target: ownLeg, perform: drop }],
  ['PARTICIPANT_DROP', { target: anyAgentLeg, perform: drop }],
  // Recording leaves no mark on the dialog: the event is all that confirms it.
  ['START_RECORDING', { target: anyAgentLeg, perform: announce }],
]);

function ownLeg({ user }: RestRequest, dialog: Dialog, address: string): Participant {
  const leg = user.legs.get(dialog);
  if (leg?.address !== address) throw someoneElse(address);
  return leg;
}

function anyAgentLeg({ user }: RestRequest, dialog: Dialog, address: string): Participant {
  if (!isSupervisor(user)) throw unauthorized();
  const leg = dialog.participants.find((party) => party.address === address && isLive(party));
  if (!leg?.agent) throw invalidDestination(address);
  return leg;
}

export function dialogAt({ centre }: RestRequest, id: string): Dialog {
  const dialog = centre.dialogs.get(id);
  if (!dialog) throw notFound(id, 'Dialog Not Found');
  return dialog;
}

function ownDialog(request: RestRequest, id: string): Dialog {
  const dialog = dialogAt(request, id);
  if (!request.user.legs.has(dialog)) throw someoneElse(id);
  return dialog;
}

function listDialogs(request: RestRequest, id: string): Fields {
  const agent = selfOrMember(request, id);
  const dialogs = request.query.get('type') === 'non-voice' ? [] : [...agent.legs.keys()];
  return { Dialogs: { Dialog: dialogs.map((dialog) => request.objects.dialog(dialog)) } };
}

function readDialog(request: RestRequest, id: string): Fields {
  return { Dialog: request.objects.dialog(ownDialog(request, id)) };
}

function act(request: RestRequest, id: string): Command {
  const { centre, deployment, user } = request;
  const body = bodyOf(request, 'Dialog');
  const name = required(body, 'requestedAction');
  const action = ACTIONS.get(name);
  if (!action) throw invalidInput('requestedAction');
  if (!platformHas(deployment, name)) throw notImplemented(name);
  const dialog = ownDialog(request, id);
  const target = action.target(request, dialog, required(body, 'targetMediaAddress'));
  return {
    confirmedOn: userDialogsUri(user),
    refusedOn: userDialogsUri(user),
    source: dialogUri(dialog),
    run() {
      const leg = user.legs.get(dialog);
      const allowed = leg && allowedActions(deployment, dialog, leg).includes(name);
      if (!allowed || !isLive(target)) throw invalidAction(name, user.extension);
      action.perform(centre, dialog, target);
    },
  };
}
