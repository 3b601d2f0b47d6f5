import type { Activity } from '@common/model/history';

export type FeedName = 'agents' | 'queues';

type Figure = number | null;
export type Figures = [waiting: Figure, longestSince: Figure, ready: Figure, talking: Figure];

/** What is written in one transaction. Rows are tuples, which cross to the worker cheaply. */
export interface Batch {
  /** The spans that the batch before this one left open. */
  continued: [feed: FeedName, start: number][];
  spans: [feed: FeedName, start: number, stop: number][];
  members: [team: string, agent: string, name: string][];
  /** A null state says that the agent has left our view. */
  changes: [agent: string, at: number, team: string, state: string | null, reason: string][];
  queues: [id: string, name: string][];
  samples: [queue: string, at: number, ...Figures][];
  activity: [kind: keyof Activity, at: number, id: string, entry: string][];
}

export function emptyBatch(): Batch {
  return {
    continued: [],
    spans: [],
    members: [],
    changes: [],
    queues: [],
    samples: [],
    activity: [],
  };
}

const TIMES = ['at', 'startedAt', 'answeredAt', 'endedAt'];

/** A call, task or intervention with each of its times moved. */
export function movedEntry<Entry extends object>(entry: Entry, byMs: number): Entry {
  const moved = Object.entries(entry).map(([key, value]: [string, unknown]) => [
    key,
    TIMES.includes(key) && typeof value === 'number' ? value + byMs : value,
  ]);
  return Object.fromEntries(moved) as Entry;
}
