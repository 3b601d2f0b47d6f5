import type { Element } from 'ltx';
import { signOutOfAllMedia } from '../centre/media';
import {
  isSupervisor,
  MOBILE_MODES,
  type Agent,
  type MobileAgent,
  type ReasonCode,
  type RestingState,
} from '../centre/model';
import { signInVia } from '../centre/sign-in';
import { requestState, setStateAsSupervisor, supervisorMaySet } from '../centre/states';
import type { Command } from '../cluster/notifier';
import { shareOf } from '../configuration/teams';
import { userUri } from '../wire/uris';
import type { Fields } from '../wire/xml';
import { invalidInput, notImplemented, outsideTeam, someoneElse, wrongState } from './api-error';
import { deviceIn } from './devices';
import {
  bodyOf,
  optional,
  required,
  requiredOneOf,
  userAt,
  type RestRequest,
  type Route,
} from './route';

export const userRoutes: Route[] = [
  { method: 'GET', path: '/User/:id', takesLoginName: true, read: readUser },
  { method: 'PUT', path: '/User/:id', write: changeState },
];

export function self(request: RestRequest, id: string): Agent {
  if (userAt(request, id) !== request.user) throw someoneElse(id);
  return request.user;
}

export function selfOrMember(request: RestRequest, id: string): Agent {
  const agent = userAt(request, id);
  const supervises = request.user.supervises.includes(agent.team);
  return supervises && request.deployment.quirks.supervisorReadsAgents ? agent : self(request, id);
}

function readUser(request: RestRequest, idOrName: string): Fields {
  const id = request.centre.lookUp(idOrName)?.id ?? idOrName;
  // The nested reason has two spellings. Events use the other one.
  const { reasonCode, ...user } = request.objects.user(selfOrMember(request, id));
  return { User: { ...user, ReasonCode: reasonCode } };
}

function changeState(request: RestRequest, id: string): Command {
  const agent = userAt(request, id);
  return {
    confirmedOn: userUri(agent),
    refusedOn: userUri(request.user),
    source: userUri(agent),
    run: agent === request.user ? ownChange(request) : supervisorChange(request, agent),
  };
}

function ownChange(request: RestRequest): Command['run'] {
  const { centre, user, node } = request;
  const body = bodyOf(request, 'User');
  const asked = required(body, 'state');
  if (asked === 'LOGIN') {
    const extension = required(body, 'extension');
    const mobileAgent = mobileAgentIn(request, body);
    const deviceId = deviceIn(request, body, extension);
    return () => signInVia(centre, user, { extension, node, mobileAgent, deviceId });
  }
  const state = restingState(asked);
  const reasonId = optional(body, 'reasonCodeId');
  const reason = reasonId === undefined ? undefined : reasonFor(request, state, reasonId);
  const allMedia = state === 'LOGOUT' && optional(body, 'logoutAllMedia') === 'true';
  if (allMedia && centre.isCcx) throw invalidInput('logoutAllMedia');
  return () => {
    requestState(centre, user, { state, reason });
    if (allMedia) signOutOfAllMedia(centre, user, reason);
  };
}

function mobileAgentIn({ centre }: RestRequest, body: Element): MobileAgent | undefined {
  const details = body.getChild('mobileAgent');
  if (!details) return undefined;
  if (centre.isCcx) throw notImplemented('mobileAgent');
  return {
    mode: requiredOneOf(MOBILE_MODES, details, 'mode'),
    dialNumber: required(details, 'dialNumber'),
  };
}

function supervisorChange(request: RestRequest, agent: Agent): Command['run'] {
  const { centre, user, deployment } = request;
  if (!isSupervisor(user)) throw someoneElse(agent.id);
  if (!user.supervises.includes(agent.team)) throw outsideTeam(agent.id);
  const body = bodyOf(request, 'User');
  const state = restingState(required(body, 'state'));
  if (optional(body, 'reasonCodeId')) throw invalidInput('reasonCodeId');
  if (!supervisorMaySet(centre, agent, state)) throw wrongState(deployment, agent.state);
  return () => setStateAsSupervisor(centre, agent, state);
}

export function restingState(state: string): RestingState {
  if (state === 'READY' || state === 'NOT_READY' || state === 'LOGOUT') return state;
  throw invalidInput('state');
}

export function reasonFor(
  { centre, user }: RestRequest,
  state: RestingState,
  id: string,
): ReasonCode {
  const { reasonCodes } = shareOf(centre.configuration, user.team);
  const reason = reasonCodes.find((candidate) => candidate.id === id);
  if (reason?.category !== state) throw invalidInput('reasonCodeId');
  return reason;
}
