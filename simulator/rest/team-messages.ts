import { Form } from './form';
import { belongsOrSupervises, isSupervisor, type Agent } from '../centre/model';
import type { TeamMessage } from '../cluster/team-messages';
import type { Reply } from '../net/http';
import { teamMessageUri } from '../wire/uris';
import type { Fields } from '../wire/xml';
import { ApiError, notFound, parameterMissing, someoneElse, unauthorized } from './api-error';
import { bodyOf, teamAt, type RestRequest, type Route } from './route';
import { ownTeam } from './teams';
import { self } from './users';

const LONGEST_CONTENT = 255;
const LONGEST_SECONDS = 86_400;

export const teamMessageRoutes: Route[] = [
  { method: 'POST', path: '/TeamMessage', later: true, serve: create },
  { method: 'GET', path: '/TeamMessage/:id', later: true, read: show },
  { method: 'DELETE', path: '/TeamMessage/:id', later: true, serve: remove },
  { method: 'GET', path: '/TeamMessages', later: true, read: listSent },
  { method: 'GET', path: '/Team/:id/TeamMessages', later: true, read: listForTeam },
];

function create(request: RestRequest): Reply {
  const { teamMessages, deployment, origin } = request;
  const createdBy = supervisorOf(request);
  const form = new Form(bodyOf(request, 'TeamMessage'));
  const content = form.required('content', LONGEST_CONTENT);
  const duration = Number(form.number('duration', LONGEST_SECONDS));
  const ids = form
    .requiredChild('teams')
    .children('team')
    .map(({ element }) => element.getText().trim());
  if (ids.length === 0) throw parameterMissing('team');
  const teams = [...new Set(ids)].map((id) => teamAt(request, id));
  if (!teams.every((team) => createdBy.supervises.includes(team))) {
    throw unauthorized('A team is not one of this supervisor');
  }
  if (teamMessages.active().length >= deployment.quirks.maxTeamMessages) {
    const data = 'teammessage.max.limit.exceeded';
    throw new ApiError(
      503,
      'System Resource Limit Exceeded',
      'MAX_ACTIVE_MESSAGE_LIMIT_EXCEEDED',
      data,
    );
  }
  const message = teamMessages.add({ createdBy, duration, content, teams });
  return { status: reach(request), headers: { Location: origin + teamMessageUri(message) } };
}

function show(request: RestRequest, id: string): Fields {
  const message = messageAt(request, id);
  if (!message.teams.some((team) => belongsOrSupervises(request.user, team))) throw someoneElse(id);
  return { TeamMessage: request.objects.teamMessage(message) };
}

function remove(request: RestRequest, id: string): Reply {
  const message = messageAt(request, id);
  if (message.createdBy !== request.user) throw someoneElse(id);
  request.teamMessages.remove(message);
  return { status: reach(request) };
}

function listSent(request: RestRequest): Fields {
  const sender = self(request, request.query.get('createdBy') ?? supervisorOf(request).id);
  return list(request, ({ createdBy }) => createdBy === sender);
}

function listForTeam(request: RestRequest, id: string): Fields {
  const team = ownTeam(request, id);
  return list(request, ({ teams }) => teams.includes(team));
}

function list(
  { teamMessages, objects }: RestRequest,
  wanted: (message: TeamMessage) => boolean,
): Fields {
  const messages = teamMessages.active().filter(wanted);
  return { TeamMessages: { TeamMessage: messages.map((message) => objects.teamMessage(message)) } };
}

function supervisorOf({ user }: RestRequest): Agent {
  if (!isSupervisor(user)) throw unauthorized();
  return user;
}

function messageAt({ teamMessages }: RestRequest, id: string): TeamMessage {
  const message = teamMessages.active().find((candidate) => candidate.id === id);
  if (!message) throw notFound(id);
  return message;
}

/** 207 says that the other node's users may not have been told. */
function reach({ node, isUp }: RestRequest): number {
  return isUp(node === 'A' ? 'B' : 'A') ? 200 : 207;
}
