import { groupOf } from '../state-groups';
import type { Agent } from './agent';

export const SETTABLE_STATES = ['READY', 'NOT_READY', 'LOGOUT'] as const;
export type SettableState = (typeof SETTABLE_STATES)[number];

/** Finesse does not let a supervisor set such an agent Not ready, and delays any other change. */
export function hasCall({ state }: Agent): boolean {
  return ['reserved', 'talking', 'hold'].includes(groupOf(state));
}

/** A bulk action. It stays, with its `bulkResults`, until `dismissBulk` or the next one. */
export interface Bulk {
  state: SettableState;
  /** `paused` is an outage. After a minute of it, the rest are not sent. */
  status: 'running' | 'paused' | 'finished';
  total: number;
  /** How many have their final outcome. */
  settled: number;
  /** How many are set as their calls end. */
  waiting: number;
}

/** One agent's part in the bulk action. `id` is the agent's. */
export interface BulkResult {
  id: string;
  name: string;
  /** `skipped` and `not-sent` made no request. `unknown` made one that Finesse never confirmed. */
  outcome:
    'queued' | 'waiting' | 'sending' | 'done' | 'skipped' | 'not-sent' | 'failed' | 'unknown';
  /** Why, where the outcome does not say it all. */
  message: string;
}

/** The agent whose calls are monitored one after another. */
export interface Following {
  agentId: string;
  /** `stopped` means that it ended by itself. It stays until `stopFollowing`. */
  status: 'waiting' | 'monitoring' | 'stopped';
  /** A sentence on why it waits or stopped. Empty while monitoring. */
  why: string;
}
