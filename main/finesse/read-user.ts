import type { Agent, Device, MobileAgent, ReasonCode, Team, User } from '@common/model/agent';
import type { Element } from '@xmpp/xml';
import { badXml } from '../xml/parse';
import { child, children, constant, count, flag, text, texts, time } from '../xml/read';
import { idInUri } from './uris';

export interface Roster extends Team {
  agents: Agent[];
}

/** The id from its own element, or else from the object's URI. */
export function readId(element: Element, name = 'id'): string {
  const id = text(element, name) || idInUri(text(element, 'uri'));
  if (!id) throw badXml(`a ${element.name} has neither an id nor a uri`);
  return id;
}

export function readReasonCode(element: Element): ReasonCode {
  return {
    // A request names the id that ends the URI.
    id: idInUri(text(element, 'uri')) || text(element, 'id'),
    code: text(element, 'code'),
    label: text(element, 'label'),
    category: constant(element, 'category'),
    isSystem: flag(element, 'systemcode'),
  };
}

export function readReasonOf(user: Element): ReasonCode | null {
  const nested = child(user, 'reasoncode');
  const reason = nested && readReasonCode(nested);
  if (reason && (reason.code || reason.label)) return reason;
  const id = text(user, 'reasoncodeid');
  return id && id !== '-1' ? { id, code: '', label: '', category: '', isSystem: null } : null;
}

function readAgent(element: Element): Agent {
  return {
    id: readId(element, 'loginid'),
    firstName: text(element, 'firstname'),
    lastName: text(element, 'lastname'),
    extension: text(element, 'extension'),
    teamId: text(element, 'teamid'),
    state: constant(element, 'state') || 'UNKNOWN',
    stateChangeTime: time(element, 'statechangetime'),
    pendingState: constant(element, 'pendingstate') || null,
    reason: readReasonOf(element),
    mediaState: constant(element, 'mediastate'),
  };
}

export function readUser(element: Element): User {
  const settings = child(element, 'settings');
  return Object.assign(readAgent(element), {
    loginName: text(element, 'loginname'),
    teamName: text(element, 'teamname'),
    roles: texts(child(element, 'roles'), 'role'),
    teams: children(child(element, 'teams'), 'team').map(readTeam),
    wrapUp: {
      onIncoming: constant(settings, 'wrapuponincoming'),
      onOutgoing: constant(settings, 'wrapuponoutgoing'),
      seconds: count(element, 'wrapuptimer'),
    },
    mobileAgent: readMobileAgent(child(element, 'mobileagent')),
    selectsDevice: ['ENABLED', 'TRUE'].includes(constant(settings, 'deviceselection')),
    activeDeviceId: text(element, 'activedeviceid'),
  });
}

function readMobileAgent(element: Element | undefined): MobileAgent | null {
  const mode = constant(element, 'mode');
  const isKnown = mode === 'CALL_BY_CALL' || mode === 'NAILED_CONNECTION';
  return isKnown ? { mode, dialNumber: text(element, 'dialnumber') } : null;
}

export function readDevice(element: Element): Device {
  return { id: readId(element, 'deviceid'), typeName: text(element, 'devicetypename') };
}

function readTeam(element: Element): Team {
  return { id: readId(element), name: text(element, 'name') };
}

export function readRoster(element: Element): Roster {
  const team = readTeam(element);
  const members = children(child(element, 'users'), 'user');
  return { ...team, agents: members.map((member) => ({ ...readAgent(member), teamId: team.id })) };
}
