import type { Element } from 'ltx';
import { allowedActions, platformHas } from '../centre/actions';
import { sendDtmf, updateCallData } from '../centre/call-data';
import { announce, answer, drop, hold, retrieve } from '../centre/calls';
import type { Centre } from '../centre/centre';
import {
  conference,
  consult,
  isFull,
  transfer,
  transferInOneStep,
  type Line,
} from '../centre/consults';
import { invalidAction } from '../centre/cti-error';
import { isLive, isSupervisor, type Dialog, type Participant } from '../centre/model';
import {
  acceptReservation,
  cancelCallback,
  CLASSIFICATIONS,
  declineReservation,
  respond,
  scheduleCallback,
} from '../centre/outbound';
import type { Command } from '../cluster/notifier';
import { dialogUri, userDialogsUri } from '../wire/uris';
import { shareOf } from '../configuration/teams';
import {
  conferenceFull,
  invalidDestination,
  invalidInput,
  notImplemented,
  someoneElse,
  unauthorized,
} from './api-error';
import { callbackIn, callDataIn, dialledNumber, dtmfIn, requiredParam } from './call-parameters';
import { bodyOf, oneOf, required, type RestRequest } from './route';

interface ActionRequest extends RestRequest {
  name: string;
  body: Element;
  dialog: Dialog;
}

type Perform = (centre: Centre, line: Line) => void;
/** Makes Finesse's own checks, and gives the work for the CTI server. */
type Prepare = (request: ActionRequest) => Perform;
type OnLeg = (centre: Centre, dialog: Dialog, leg: Participant) => void;

const ACTIONS = new Map<string, Prepare>([
  ['ANSWER', onOwnLeg(answer)],
  ['HOLD', onOwnLeg(hold)],
  ['RETRIEVE', onOwnLeg(retrieve)],
  ['DROP', onOwnLeg(drop)],
  ['CONSULT_CALL', dialling(consult)],
  ['TRANSFER_SST', dialling(transferInOneStep)],
  ['TRANSFER', own(() => transfer)],
  ['CONFERENCE', own(prepareConference)],
  ['SEND_DTMF', own(prepareDtmf)],
  ['UPDATE_CALL_DATA', prepareCallData],
  ['PARTICIPANT_DROP', onAnyAgent(drop)],
  ['START_RECORDING', prepareRecording],
  ['ACCEPT', own(() => acceptReservation)],
  ['REJECT', onOwnLeg((centre, dialog) => declineReservation(centre, dialog, 'Reject'))],
  ['CLOSE', onOwnLeg((centre, dialog) => declineReservation(centre, dialog, 'Reject-Close'))],
  ['RECLASSIFY', own(prepareReclassify)],
  ['UPDATE_SCHEDULED_CALLBACK', own(prepareCallback)],
  ['CANCEL_SCHEDULED_CALLBACK', onOwnLeg(cancelCallback)],
]);

/** The dialog is looked up late, because a bad action is reported before a bad id. */
export function callCommand(request: RestRequest, findDialog: () => Dialog): Command {
  const { centre, deployment, user } = request;
  const body = bodyOf(request, 'Dialog');
  const name = required(body, 'requestedAction');
  const prepare = ACTIONS.get(name);
  if (!prepare) throw invalidInput('requestedAction');
  if (!platformHas(deployment, name)) throw notImplemented(name);
  const dialog = findDialog();
  const perform = prepare({ ...request, name, body, dialog });
  return {
    confirmedOn: userDialogsUri(user),
    refusedOn: userDialogsUri(user),
    source: dialogUri(dialog),
    run() {
      const leg = user.legs.get(dialog);
      const allowed = leg && allowedActions(deployment, dialog, leg).includes(name);
      if (!allowed) throw invalidAction(name, user.extension);
      perform(centre, { agent: user, dialog, leg });
    },
  };
}

/** For an action whose `targetMediaAddress` must be the user's own extension. */
function own(prepare: Prepare): Prepare {
  return (request) => {
    const address = required(request.body, 'targetMediaAddress');
    if (address !== request.user.extension) throw someoneElse(address);
    return prepare(request);
  };
}

function onOwnLeg(perform: OnLeg): Prepare {
  return own(
    () =>
      (centre, { dialog, leg }) =>
        perform(centre, dialog, leg),
  );
}

function onAnyAgent(perform: OnLeg): Prepare {
  return ({ user, name, body, dialog }) => {
    const address = required(body, 'targetMediaAddress');
    if (!isSupervisor(user)) throw unauthorized();
    const target = dialog.participants.find((party) => party.address === address && isLive(party));
    if (!target?.agent) throw invalidDestination(address);
    return (centre) => {
      if (!isLive(target)) throw invalidAction(name, user.extension);
      perform(centre, dialog, target);
    };
  };
}

function dialling(perform: (centre: Centre, line: Line, toAddress: string) => void): Prepare {
  return own(({ user, body }) => {
    const toAddress = dialledNumber(user, body);
    return (centre, line) => perform(centre, line, toAddress);
  });
}

function prepareConference({ centre, dialog }: ActionRequest): Perform {
  if (isFull(centre, dialog)) throw conferenceFull(dialog.id);
  return conference;
}

function prepareDtmf({ centre, body, dialog }: ActionRequest): Perform {
  const digits = dtmfIn(centre, body);
  return () => sendDtmf(centre, dialog, digits);
}

function prepareCallData({ centre, user, body, dialog }: ActionRequest): Perform {
  const data = callDataIn(centre, body);
  if (centre.deployment.quirks.wrapUpReasonMustBeListed) {
    const labels = shareOf(centre.configuration, user.team).wrapUpReasons.map(({ label }) => label);
    for (const label of data.wrapUpReasons ?? []) if (label) oneOf(labels, 'wrapUpReason', label);
  }
  return () => updateCallData(centre, dialog, data);
}

/** Recording leaves no mark on the dialog: the event is all that confirms it. */
function prepareRecording(request: ActionRequest): Perform {
  return (request.dialog.monitors ? onAnyAgent(announce) : onOwnLeg(announce))(request);
}

function prepareReclassify({ centre, body, dialog }: ActionRequest): Perform {
  const field = 'outboundClassification';
  const classification = oneOf(CLASSIFICATIONS, field, requiredParam(body, field));
  return () => respond(centre, dialog, classification);
}

function prepareCallback({ centre, body, dialog }: ActionRequest): Perform {
  const changes = callbackIn(body);
  return () => scheduleCallback(centre, dialog, changes);
}
