import type { z } from 'zod';
import type { alertRule, snooze } from '../alert-rules-schema';

/** Most urgent first. */
export const URGENCIES = ['critical', 'warning'] as const;
export type Urgency = (typeof URGENCIES)[number];

export const TIMED_STATES = [
  'reserved',
  'talking',
  'hold',
  'wrap-up',
  'ready',
  'not-ready',
] as const;

export type AlertRule = z.infer<typeof alertRule>;
export type Snooze = z.infer<typeof snooze>;
export type AgentRule = Extract<AlertRule, { teamIds: string[] }>;
export type QueueRule = Extract<AlertRule, { queueIds: string[] }>;

const forAgents = { enabled: true, urgency: 'warning' as const, teamIds: [] };
const forQueues = { enabled: true, urgency: 'warning' as const, queueIds: [] };
const timed = { ...forAgents, kind: 'time-in-state' as const, reasonCodes: [] };

export const DEFAULT_ALERT_RULES: AlertRule[] = [
  { ...forQueues, id: 'nobody-ready', kind: 'nobody-ready', seconds: 60, urgency: 'critical' },
  { ...forQueues, id: 'longest-wait', kind: 'longest-wait', seconds: 120, urgency: 'critical' },
  { ...forQueues, id: 'calls-waiting', kind: 'calls-waiting', calls: 5 },
  { ...timed, id: 'long-call', state: 'talking', seconds: 600 },
  { ...timed, id: 'long-hold', state: 'hold', seconds: 120 },
  { ...timed, id: 'long-wrap-up', state: 'wrap-up', seconds: 120 },
  { ...timed, id: 'long-not-ready', state: 'not-ready', seconds: 1800 },
  { ...forAgents, id: 'ring-no-answer', kind: 'ring-no-answer' },
  { ...forAgents, id: 'connection-lost', kind: 'connection-lost' },
];

/**
 * Something that needs attention. An agent or a queue has at most one, and it keeps its id while
 * its cause lasts. During an outage the alerts stand as they were.
 */
export interface Alert {
  id: string;
  /** `reminder` is the user's own, for a long Not Ready. */
  kind: AlertRule['kind'] | 'reminder';
  /** One id, except that all the agents who have lost their connection share one alert. */
  subject: { type: 'agent' | 'queue' | 'user'; ids: string[] };
  /** A whole line, such as "Billing: 9 waiting, nobody ready". */
  message: string;
  /** When the threshold was crossed. */
  since: number;
  urgency: Urgency;
  /**
   * What fits: `monitor`; `set-ready`, by `setAgentState` or for the user `setState`; or showing
   * the subject.
   */
  action: 'monitor' | 'set-ready' | 'open-agent' | 'open-queue';
  /** While set, leave it out of "Needs attention". Main clears it when the time comes. */
  snoozedUntil: number | null;
  /**
   * Notify and sound when a row arrives with this set, or it turns true. It is false for what a
   * sign-in, a failover or a change of rules brought to light, and while snoozed.
   */
  announce: boolean;
}

/** The order of "Needs attention": the most urgent, and then the oldest. */
export function byUrgency(a: Pick<Alert, 'urgency' | 'since'>, b: typeof a): number {
  return URGENCIES.indexOf(a.urgency) - URGENCIES.indexOf(b.urgency) || a.since - b.since;
}

/** The id of the one alert that this agent or queue can have. */
export function alertIdOf(type: 'agent' | 'queue', id: string): string {
  return `${type}:${id}`;
}
