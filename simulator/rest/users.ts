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
import { REASON_CODES } from '../centre/reasons';
import { signInVia } from '../centre/sign-in';
import { requestState, setStateAsSupervisor, supervisorMaySet } from '../centre/states';
import type { Command } from '../cluster/notifier';
import type { Configuration } from '../configuration/model';
import { userUri } from '../wire/uris';
import type { Fields } from '../wire/xml';
import {
  invalidInput,
  notFound,
  notImplemented,
  outsideTeam,
  parameterMissing,
  someoneElse,
  wrongState,
} from './api-error';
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
  { method: 'GET', path: '/User/:id', read: readUser },
  { method: 'PUT', path: '/User/:id', write: changeState },
  { method: 'GET', path: '/User/:id/ReasonCodes', read: listReasonCodes },
  { method: 'GET', path: '/User/:id/ReasonCode/:reasonId', read: readReasonCode },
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

/** Users may read the configuration only under their own id. */
export function configurationFor(request: RestRequest, id: string): Configuration {
  self(request, id);
  return request.centre.configuration;
}

function readUser(request: RestRequest, id: string): Fields {
  // The nested reason has two spellings. Events use the other one.
  const { reasonCode, ...user } = request.objects.user(selfOrMember(request, id));
  return { User: { ...user, ReasonCode: reasonCode } };
}

function listReasonCodes(request: RestRequest, id: string): Fields {
  self(request, id);
  const category = request.query.get('category');
  if (!category) throw parameterMissing('category');
  if (category !== 'NOT_READY' && category !== 'LOGOUT') throw invalidInput('category');
  const reasons = REASON_CODES.filter((reason) => reason.category === category);
  return {
    ReasonCodes: { ReasonCode: reasons.map((reason) => request.objects.reasonCode(reason)) },
  };
}

function readReasonCode(request: RestRequest, id: string, reasonId: string): Fields {
  self(request, id);
  const reason = REASON_CODES.find((candidate) => candidate.id === reasonId);
  if (!reason) throw notFound(reasonId);
  return { ReasonCode: request.objects.reasonCode(reason) };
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
    return () => signInVia(centre, user, { extension, node, mobileAgent });
  }
  const state = restingState(asked);
  const reasonId = optional(body, 'reasonCodeId');
  const reason = reasonId === undefined ? undefined : reasonFor(state, reasonId);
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

export function reasonFor(state: RestingState, id: string): ReasonCode {
  const reason = REASON_CODES.find((candidate) => candidate.id === id);
  if (reason?.category !== state) throw invalidInput('reasonCodeId');
  return reason;
}
