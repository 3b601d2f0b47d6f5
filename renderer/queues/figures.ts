import type { Queue, QueueCount } from '@common/model/queue';
import { byName } from '../components/by-name';

export interface Total {
  /** Null when no figure at all is known. */
  value: number | null;
  /** Some of the figures are missing from it. */
  partial: boolean;
}

export function sum(figures: (number | null)[]): Total {
  const known = figures.filter((figure) => figure !== null);
  if (known.length === 0) return { value: null, partial: false };
  return { value: known.reduce((a, b) => a + b), partial: known.length < figures.length };
}

export function totalOf(queues: Queue[], count: QueueCount): Total {
  return sum(queues.map(({ statistics }) => statistics[count]));
}

export function agentsTalking({ statistics }: Queue): Total {
  return sum([
    statistics.agentsTalkingInbound,
    statistics.agentsTalkingOutbound,
    statistics.agentsTalkingInternal,
  ]);
}

/** When the oldest call joined the queue. A time left over in an empty queue does not count. */
export function waitingSince({ statistics }: Queue): number | null {
  return statistics.callsInQueue === 0 ? null : statistics.startTimeOfLongestCallInQueue;
}

/** Null when no queue's wait is known. `since` is null when nobody waits in those that are. */
export function longestWait(queues: Queue[]): { since: number | null; partial: boolean } | null {
  const known = queues.filter(
    (queue) => queue.statistics.callsInQueue === 0 || waitingSince(queue) !== null,
  );
  if (known.length === 0) return null;
  const starts = known.flatMap((queue) => waitingSince(queue) ?? []);
  return {
    since: starts.length ? Math.min(...starts) : null,
    partial: known.length < queues.length,
  };
}

/** The longest wait first, then the most calls. Quiet queues keep to the alphabet. */
export function byPressure(a: Queue, b: Queue): number {
  const since = (queue: Queue): number => waitingSince(queue) ?? Number.MAX_SAFE_INTEGER;
  const calls = (queue: Queue): number => queue.statistics.callsInQueue ?? -1;
  return since(a) - since(b) || calls(b) - calls(a) || byName(a, b);
}
