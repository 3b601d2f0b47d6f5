export const QUEUE_COUNTS = [
  'callsInQueue',
  'agentsReady',
  'agentsNotReady',
  'agentsTalkingInbound',
  'agentsTalkingOutbound',
  'agentsTalkingInternal',
  'agentsWrapUpNotReady',
  'agentsWrapUpReady',
  'agentsBusyOther',
  'agentsLoggedOn',
] as const;

export type QueueCount = (typeof QUEUE_COUNTS)[number];

/** A count is null where Finesse has no figure: it sent -1, or nothing. */
export interface QueueStatistics extends Record<QueueCount, number | null> {
  startTimeOfLongestCallInQueue: number | null;
}

export interface Queue {
  id: string;
  name: string;
  statistics: QueueStatistics;
}

/** From here, figures that have not changed may be stuck rather than quiet. */
export const OLD_FIGURES_MS = 5 * 60_000;

export interface WatchedQueue extends Queue {
  /** When these figures first arrived. Finesse sends none while they stand still, or are stuck. */
  updatedAt: number;
}
