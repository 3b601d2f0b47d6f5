import type { Media } from './media-model';

export type RestingState = 'READY' | 'NOT_READY' | 'LOGOUT';
export type AgentState =
  | RestingState
  | 'RESERVED'
  | 'RESERVED_OUTBOUND_PREVIEW'
  | 'TALKING'
  | 'HOLD'
  | 'WORK'
  | 'WORK_READY';

export const REASON_CATEGORIES = ['NOT_READY', 'LOGOUT'] as const;
export type ReasonCategory = (typeof REASON_CATEGORIES)[number];

export interface ReasonCode {
  id: string;
  category: ReasonCategory;
  code: string;
  label: string;
  forAll: boolean;
  system: boolean;
}

/** The state that an agent is in when no call says otherwise. */
export interface Rest {
  state: RestingState;
  reason?: ReasonCode;
}

export const WRAP_UP_MODES = [
  'REQUIRED',
  'REQUIRED_WITH_WRAP_UP_DATA',
  'OPTIONAL',
  'NOT_ALLOWED',
] as const;

export interface DeskSettings {
  wrapUpOnIncoming: (typeof WRAP_UP_MODES)[number];
  /** In seconds. */
  wrapUpTimer: number;
  mobileAllowed: boolean;
  /** The agent says which phone of a shared extension to use. It takes CCE and 12.6. */
  deviceSelection: boolean;
}

export const MOBILE_MODES = ['CALL_BY_CALL', 'NAILED_CONNECTION'] as const;

export interface MobileAgent {
  mode: (typeof MOBILE_MODES)[number];
  dialNumber: string;
}

export interface Team {
  id: string;
  name: string;
  members: Agent[];
}

export interface Agent {
  readonly id: string;
  readonly loginName: string;
  readonly firstName: string;
  lastName: string;
  readonly team: Team;
  /** Empty unless the agent is a supervisor. */
  readonly supervises: Team[];
  readonly queues: Set<Queue>;
  /** False for the accounts, which only ever act through a client. */
  readonly simulated: boolean;
  readonly settings: DeskSettings;
  /** The extension on the agent's own desk. */
  readonly phone: string;
  password: string;
  /** The extension signed in to; empty when signed out. */
  extension: string;
  /** The node that took the latest sign-in. */
  signedInVia?: string;
  mobileAgent?: MobileAgent;
  activeDeviceId?: string;
  /** On CCX: the agent is on a call that they dialled, which their state does not show. */
  isBusy?: boolean;
  state: AgentState;
  reason?: ReasonCode;
  stateChangeTime: number;
  rest: Rest;
  /** Asked for during a call; becomes `rest` when the call is over. */
  pending?: Rest;
  /** The agent's dialog list, with the agent's own participant in each. */
  readonly legs: Map<Dialog, Participant>;
  /** By MRD id. An entry is made when it is first asked for. */
  readonly media: Map<string, Media>;
}

export interface Queue {
  readonly id: string;
  name: string;
  readonly dialedNumber: string;
  readonly topics: readonly string[];
  /** Calls offered, as a share of what its agents can handle. */
  readonly load: number;
  /** Longest wait first. */
  readonly waiting: Set<Caller>;
  /** Its READY agents, longest idle first. */
  readonly ready: Set<Agent>;
}

export type Variables = Record<string, string>;

export interface Caller {
  number: string;
  queue: Queue;
  variables: Variables;
  since: number;
}

export type DialogState =
  'INITIATING' | 'INITIATED' | 'ALERTING' | 'ACTIVE' | 'FAILED' | 'ACCEPTED' | 'DROPPED';
export type ParticipantState = DialogState | 'HELD' | 'WRAP_UP';
export type StateCause = 'BUSY' | 'BAD_DESTINATION' | 'OTHER';
export type CallType =
  | 'ACD_IN'
  | 'PREROUTE_ACD_IN'
  | 'OTHER_IN'
  | 'OUT'
  | 'AGENT_INSIDE'
  | 'CONSULT'
  | 'TRANSFER'
  | 'CONFERENCE'
  | 'SUPERVISOR_MONITOR'
  | 'BARGE_IN_CONSULT'
  | 'OUTBOUND'
  | 'OUTBOUND_PREVIEW'
  | 'OUTBOUND_DIRECT_PREVIEW';

export interface Participant {
  readonly address: string;
  readonly agent?: Agent;
  /**
   * A `customer` is any outside party, and the `originator` is an agent who dialled the call. A
   * `monitored` agent is listed in the supervisor's dialog but takes no part in it.
   */
  readonly role: 'customer' | 'agent' | 'originator' | 'supervisor' | 'monitored';
  state: ParticipantState;
  stateCause?: StateCause;
  startTime: number;
  stateChangeTime: number;
}

export interface Callback {
  callbackTime?: string;
  callbackNumber?: string;
}

export interface Dialog {
  readonly id: string;
  readonly fromAddress: string;
  readonly toAddress: string;
  /** The number that was rung, where routing made it differ from `toAddress`. */
  readonly dnis?: string;
  /** The customer's number, where the dialler has put a prefix on `toAddress`. */
  readonly callbackNumber?: string;
  queue?: Queue;
  /** On a monitor dialog: the call that is being listened to. */
  readonly monitors?: Dialog;
  /** On a consult call: the call that was put on hold for it. */
  readonly consultsFor?: Dialog;
  /** The call that connects a nailed mobile agent's phone. Only that phone can answer it. */
  readonly isSetUpCall?: boolean;
  /** The call that a transfer or a conference merged into this one. */
  secondaryId?: string;
  /** The agent who made this call a conference. */
  controller?: Agent;
  callType: CallType;
  state: DialogState;
  variables: Variables;
  /** Only CCX, as 12.6, keeps more than one. */
  wrapUpReasons?: string[];
  /** Every DTMF digit sent on the call. */
  dtmf?: string;
  callback?: Callback;
  participants: Participant[];
  /** When a supervisor last began to monitor this call, or barged in. */
  supervisedAt?: number;
  /** Set when a failover has cost the dialog its variables and its barge action. */
  dataLost?: boolean;
}

export function isSupervisor(agent: Agent): boolean {
  return agent.supervises.length > 0;
}

export function belongsOrSupervises(agent: Agent, team: Team): boolean {
  return agent.team === team || agent.supervises.includes(team);
}

/** Whether the party is still on the line, or being rung. */
export function isLive({ state }: Participant): boolean {
  return state !== 'DROPPED' && state !== 'WRAP_UP';
}

/** The dialogs that the agent takes part in, which leaves out being monitored. */
export function ownLegs(agent: Agent): [Dialog, Participant][] {
  return [...agent.legs].filter(([, leg]) => leg.role !== 'monitored');
}

/** The agent's calls besides this one that are still up. */
export function otherCalls(agent: Agent | undefined, dialog: Dialog): [Dialog, Participant][] {
  return agent ? ownLegs(agent).filter(([other, leg]) => other !== dialog && isLive(leg)) : [];
}

/** The queue that routed the call to this party. Whoever dialled a queue is not working for it. */
export function queueOf(dialog: Dialog, leg: Participant): Queue | undefined {
  return leg.role === 'originator' ? undefined : dialog.queue;
}

/** Whether this is the dialler's offer of a customer, rather than a call. */
export function isReservation({ callType }: Dialog): boolean {
  return callType === 'OUTBOUND_PREVIEW' || callType === 'OUTBOUND_DIRECT_PREVIEW';
}

/** Any party may start a conference, but only its controller may add to it. */
export function mayAddParties(agent: Agent, dialog: Dialog): boolean {
  return dialog.controller === agent || dialog.participants.filter(isLive).length <= 2;
}

/** The monitor dialog through which a supervisor is listening to this agent. */
export function monitorOf(agent: Agent): Dialog | undefined {
  return [...agent.legs].find(([, leg]) => leg.role === 'monitored')?.[0];
}

/** The agents whose dialog lists hold this dialog. */
export function holders(dialog: Dialog): Agent[] {
  return dialog.participants.flatMap(({ agent }) => (agent?.legs.has(dialog) ? [agent] : []));
}
