import type { OpenEnum } from './open-enum';

/** Contact Center Enterprise or Contact Center Express. */
export type Platform = 'CCE' | 'CCX';

export type AgentState = OpenEnum<
  | 'LOGOUT'
  | 'NOT_READY'
  | 'READY'
  | 'RESERVED'
  | 'RESERVED_OUTBOUND'
  | 'RESERVED_OUTBOUND_PREVIEW'
  | 'TALKING'
  | 'HOLD'
  | 'WORK'
  | 'WORK_READY'
  | 'UNKNOWN'
>;

export type ReasonCategory = 'NOT_READY' | 'LOGOUT';

export interface ReasonCode {
  /** What a request names. */
  id: string;
  /** What reports show, and what identifies a system reason. */
  code: string;
  label: string;
  category: OpenEnum<ReasonCategory>;
  /** False for a site's own reason, whatever its code. Null where that is not known. */
  isSystem: boolean | null;
}

export interface Team {
  id: string;
  name: string;
}

/** What a supervisor sees of a team member. Times are epoch milliseconds on the server's clock. */
export interface Agent {
  id: string;
  firstName: string;
  lastName: string;
  extension: string;
  teamId: string;
  state: AgentState;
  stateChangeTime: number | null;
  /** The state that follows the current call. */
  pendingState: AgentState | null;
  reason: ReasonCode | null;
  /** On CCX, BUSY during a call that the agent dialled, which `state` does not show. */
  mediaState: OpenEnum<'BUSY'>;
}

export type WrapUpMode = OpenEnum<
  'REQUIRED' | 'REQUIRED_WITH_WRAP_UP_DATA' | 'OPTIONAL' | 'NOT_ALLOWED'
>;

/** An agent who works from a phone outside the contact centre. CCE only. */
export interface MobileAgent {
  mode: 'CALL_BY_CALL' | 'NAILED_CONNECTION';
  dialNumber: string;
}

/** One of the phones that share an extension. */
export interface Device {
  id: string;
  /** The model, such as "Cisco 8845". */
  typeName: string;
}

export interface User extends Agent {
  loginName: string;
  teamName: string;
  roles: OpenEnum<'Agent' | 'Supervisor'>[];
  /** The teams that this user supervises. */
  teams: Team[];
  /** `seconds` is how long wrap-up may last; null where the server does not say. */
  wrapUp: { onIncoming: WrapUpMode; onOutgoing: WrapUpMode; seconds: number | null };
  mobileAgent: MobileAgent | null;
  /** From 12.6 on CCE: the user says at sign-in which phone of a shared extension to use. */
  selectsDevice: boolean;
  activeDeviceId: string;
}

export function fullName(agent: Agent): string {
  return `${agent.firstName} ${agent.lastName}`.trim() || agent.id;
}

export function isSupervisor(user: User): boolean {
  return user.roles.some((role) => role.toLowerCase() === 'supervisor');
}
