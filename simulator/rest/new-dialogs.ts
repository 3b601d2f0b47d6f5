import type { Element } from 'ltx';
import { makeCall } from '../centre/dialling';
import { isSupervisor, type Agent } from '../centre/model';
import { barge, bargeObstacle, mayStartMonitoring, monitor } from '../centre/supervision';
import type { Command } from '../cluster/notifier';
import { matchPath } from '../net/http';
import { API, userDialogsUri } from '../wire/uris';
import {
  ApiError,
  conferenceFull,
  invalidDestination,
  invalidInput,
  outsideTeam,
  someoneElse,
  unauthorized,
  wrongState,
} from './api-error';
import { dialledNumber, variablesIn } from './call-parameters';
import { dialogAt } from './dialogs';
import { bodyOf, required, type RestRequest, type Route } from './route';
import { self } from './users';

export const newDialogRoutes: Route[] = [
  { method: 'POST', path: '/User/:id/Dialogs', write: createDialog },
];

type Prepare = (request: RestRequest, toAddress: string, body: Element) => Command['run'];

const ACTIONS = new Map<string, Prepare>([
  ['MAKE_CALL', prepareCall],
  ['SILENT_MONITOR', prepareMonitor],
  ['BARGE_CALL', prepareBarge],
]);

function createDialog(request: RestRequest, id: string): Command {
  const user = self(request, id);
  const body = bodyOf(request, 'Dialog');
  const prepare = ACTIONS.get(required(body, 'requestedAction'));
  if (!prepare) throw invalidInput('requestedAction');
  const from = required(body, 'fromAddress');
  if (from !== user.extension) throw someoneElse(from);
  const to = dialledNumber(user, body);
  const uri = userDialogsUri(user);
  return { confirmedOn: uri, refusedOn: uri, source: uri, run: prepare(request, to, body) };
}

function prepareCall(
  { centre, user }: RestRequest,
  toAddress: string,
  body: Element,
): Command['run'] {
  const properties = body.getChild('mediaProperties');
  if (properties && centre.isCcx) throw invalidInput('mediaProperties');
  const variables = properties ? variablesIn(properties) : {};
  return () => makeCall(centre, user, toAddress, variables);
}

function supervisedAgent({ centre, user }: RestRequest, extension: string): Agent {
  if (!isSupervisor(user)) throw unauthorized();
  const agent = centre.signedIn.get(extension);
  if (!agent) throw invalidDestination(extension);
  if (!user.supervises.includes(agent.team)) throw outsideTeam(extension);
  return agent;
}

function prepareMonitor(request: RestRequest, toAddress: string): Command['run'] {
  const { centre, deployment, user } = request;
  const agent = supervisedAgent(request, toAddress);
  if (!mayStartMonitoring(user)) throw wrongState(deployment, user.state);
  return () => monitor(centre, user, agent);
}

function prepareBarge(request: RestRequest, toAddress: string, body: Element): Command['run'] {
  const { centre, deployment, user } = request;
  const agent = supervisedAgent(request, toAddress);
  const [id] = matchPath(`${API}/Dialog/:id`, required(body, 'associatedDialogUri')) ?? [];
  if (id === undefined) throw invalidInput('associatedDialogUri');
  const dialog = dialogAt(request, id);

  switch (bargeObstacle(centre, user, agent, dialog)) {
    case 'not-monitoring':
      throw wrongState(deployment, user.state);
    case 'agent-held':
      throw invalidDestination(toAddress);
    case 'not-controller':
      throw new ApiError(400, '20999', 'The agent does not control the conference', toAddress);
    case 'conference-full':
      throw conferenceFull(toAddress);
    case undefined:
      return () => barge(centre, user, agent, dialog);
  }
}
