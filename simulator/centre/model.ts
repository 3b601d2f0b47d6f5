export type RestingState = 'READY' | 'NOT_READY' | 'LOGOUT';
export type AgentState = RestingState | 'RESERVED' | 'TALKING' | 'HOLD' | 'WORK' | 'WORK_READY';
export type ReasonCategory = 'NOT_READY' | 'LOGOUT';

export interface ReasonCode {
  id: string;
  category: ReasonCategory;
  code: string;
  label: string;
  system: boolean;
}

/** The state that an agent is in when no call says otherwise. */
export interface Rest {
  state: RestingState;
  reason?: ReasonCode;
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
  readonly lastName: string;
  readonly team: Team;
  /** Empty unless the agent is a supervisor. */
  readonly supervises: Team[];
  readonly queues: Set<Queue>;
  /** False for the accounts, which only ever act through a client. */
  readonly simulated: boolean;
  readonly wrapsUp: boolean;
  /** The extension on the agent's own desk. */
  readonly phone: string;
  password: string;
  /** The extension signed in to; empty when signed out. */
  extension: string;
  /** The node that took the latest sign-in. */
  signedInVia?: string;
  state: AgentState;
  reason?: ReasonCode;
  stateChangeTime: number;
  rest: Rest;
  /** Asked for during a call; becomes `rest` when the call is over. */
  pending?: Rest;
  /** The agent's dialog list, with the agent's own participant in each. */
  readonly legs: Map<Dialog, Participant>;
}

export interface Queue {
  readonly id: string;
  readonly name: string;
  readonly dialedNumber: string;
  readonly topics: readonly string[];
  /** Calls offered, as a share of what its agents can handle. */
  readonly load: number;
  /** Longest wait first. */
  readonly waiting: Set<Caller>;
}

export interface Caller {
  number: string;
  queue: Queue;
  variables: Record<string, string>;
  since: number;
}

export type DialogState = 'INITIATING' | 'INITIATED' | 'ALERTING' | 'ACTIVE' | 'DROPPED';
export type ParticipantState = DialogState | 'HELD' | 'WRAP_UP';
export type CallType =
  'ACD_IN' | 'PREROUTE_ACD_IN' | 'CONFERENCE' | 'SUPERVISOR_MONITOR' | 'BARGE_IN_CONSULT';

export interface Participant {
  readonly address: string;
  readonly agent?: Agent;
  /** A `monitored` agent is listed in the supervisor's dialog but takes no part in it. */
  readonly role: 'caller' | 'agent' | 'supervisor' | 'monitored';
  state: ParticipantState;
  startTime: number;
  stateChangeTime: number;
}

export interface Dialog {
  readonly id: string;
  readonly fromAddress: string;
  readonly toAddress: string;
  readonly queue?: Queue;
  /** On a monitor dialog: the call that is being listened to. */
  readonly monitors?: Dialog;
  callType: CallType;
  state: DialogState;
  variables: Record<string, string>;
  participants: Participant[];
  /** When a supervisor last began to monitor this call, or barged in. */
  supervisedAt?: number;
  /** Set when a failover has cost the dialog its variables and its barge action. */
  dataLost?: boolean;
}

export function isSupervisor(agent: Agent): boolean {
  return agent.supervises.length > 0;
}

/** Whether the party is still on the line, or being rung. */
export function isLive({ state }: Participant): boolean {
  return state !== 'DROPPED' && state !== 'WRAP_UP';
}

/** The dialogs that the agent takes part in, which leaves out being monitored. */
export function ownLegs(agent: Agent): [Dialog, Participant][] {
  return [...agent.legs].filter(([, leg]) => leg.role !== 'monitored');
}

/** The monitor dialog through which a supervisor is listening to this agent. */
export function monitorOf(agent: Agent): Dialog | undefined {
  return [...agent.legs].find(([, leg]) => leg.role === 'monitored')?.[0];
}

/** The agents whose dialog lists hold this dialog. */
export function holders(dialog: Dialog): Agent[] {
  return dialog.participants.flatMap(({ agent }) => (agent?.legs.has(dialog) ? [agent] : []));
}
