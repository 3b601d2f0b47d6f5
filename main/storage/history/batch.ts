import type { Activity } from '@common/model/history';

export type FeedName = 'agents' | 'queues';

type Figure = number | null;
export type Figures = [waiting: Figure, longestSince: Figure, ready: Figure, talking: Figure];

/** What is written in one transaction. Rows are tuples, which cross to the worker cheaply. */
export interface Batch {
  spans: [feed: FeedName, start: number, stop: number][];
  members: [team: string, agent: string, name: string][];
  /** A null state says that the agent has left our view. */
  changes: [agent: string, at: number, team: string, state: string | null, reason: string][];
  queues: [id: string, name: string][];
  samples: [queue: string, at: number, ...Figures][];
  activity: [kind: keyof Activity, at: number, id: string, entry: string][];
}

export function emptyBatch(): Batch {
  return { spans: [], members: [], changes: [], queues: [], samples: [], activity: [] };
}
