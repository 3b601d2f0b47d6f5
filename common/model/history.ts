// What history answers. docs/history.md defines each figure. Times are on the server's clock.
import type { StateGroup } from '../state-groups';
import type { AgentState } from './agent';
import type { RecentCall } from './phone';

/** Why old records are not being deleted. docs/history.md describes each, under Retention. */
export type PruningHold = 'unreadable' | 'unconfirmed' | 'doubtful-date';

export type HistoryStatus =
  /** `off` outside a session. Query again when it turns to `recording`. */
  | { status: 'off' | 'opening' }
  | { status: 'recording'; pruningHold?: PruningHold }
  /** Nothing is being recorded, for the reason given. After a full disk, queries still answer. */
  | { status: 'failed'; message: string };

/** From `from` up to, but not including, `to`. */
export interface Period {
  from: number;
  to: number;
}

/** An unbroken time in one state, for one reason. */
export interface Spell extends Period {
  state: AgentState;
  /** In words. Empty unless Not Ready or signed out with a reason. */
  reason: string;
}

export interface Totals {
  byState: Record<StateGroup, number>;
  /** Not Ready time, longest first. The empty reason is time with none given. */
  byReason: { reason: string; ms: number }[];
  /** From 0 to 1. Null with no time Ready or on calls. */
  occupancy: number | null;
  talkSpells: { count: number; totalMs: number; longestMs: number };
}

export interface AgentTimeline {
  id: string;
  name: string;
  /** In order, and cut to the period. Nothing is known of the time between two that do not meet. */
  spells: Spell[];
  /** In milliseconds. */
  totals: Totals;
}

export interface Timeline {
  /** When none of these agents was recorded. Time after the last record is a gap too, up to now. */
  gaps: Period[];
  /** By name. Those with no record in the period are left out. */
  agents: AgentTimeline[];
  /** Of all those agents together. */
  totals: Totals;
}

/** From the first record to the last. The screen and the totals count no gap outside it. */
export function recordedSpan(agents: AgentTimeline[]): Period {
  return {
    from: Math.min(...agents.map(({ spells }) => spells[0]?.from ?? Infinity)),
    to: Math.max(...agents.map(({ spells }) => spells.at(-1)?.to ?? 0)),
  };
}

export interface Strips extends Period {
  gaps: Period[];
  /** The last spell of each runs to `to`; after that, the agent's row tells the state. */
  agents: { id: string; spells: Spell[] }[];
}

/** Columns of equal length, as uPlot takes them. Null is a gap, or a figure that Finesse lacked. */
export interface QueueSeries {
  id: string;
  /** The start of each step. */
  times: number[];
  /** Each is the highest in its step, except `ready`, which is the lowest. */
  waiting: (number | null)[];
  longestWaitMs: (number | null)[];
  ready: (number | null)[];
  talking: (number | null)[];
}

export interface TaskRecord {
  id: string;
  channel: string;
  startedAt: number;
  endedAt: number;
  dispositionCode: string;
}

export const INTERVENTION_LABELS = {
  READY: 'Set Ready',
  NOT_READY: 'Set Not ready',
  LOGOUT: 'Signed out',
  monitor: 'Monitored',
  barge: 'Barged in',
  record: 'Started recording',
  drop: 'Dropped from the call',
} as const;

/** Something that the user did to an agent, and that Finesse confirmed. */
export interface Intervention {
  at: number;
  action: keyof typeof INTERVENTION_LABELS;
  agentId: string;
  agentName: string;
}

/** The user's own doings, each newest first. */
export interface Activity {
  calls: RecentCall[];
  tasks: TaskRecord[];
  interventions: Intervention[];
}

export interface CsvFile {
  name: string;
  text: string;
}

/** With `download`, the browser host's bridge has already handed the file to the browser. */
export type Exported = { outcome: 'saved' | 'cancelled' } | { outcome: 'download'; file: CsvFile };
