import { isFailure, toFailure } from '@common/failure';
import type { Values } from '@common/state';
import type { Link } from '../connection/link';
import { isFinal } from '../connection/transitions';
import { schedule } from '../runtime/clock';
import type { ShiftContext } from './context';

const RETRY_MS = 30_000;

/** Whether this failure is the node's, and so no reason to go on loading anything from it. */
export function concernsNode(error: unknown, link: Link): boolean {
  return (
    link.signal.aborted ||
    isFinal(error) ||
    isFailure(error, 'unreachable', 'out-of-service', 'rate-limited')
  );
}

/**
 * Loads one part of the state and reports how that went. A part that fails leaves the rest working,
 * and is tried again. It rejects only when the node itself has failed.
 */
export async function loadFeed(
  context: ShiftContext,
  feed: Extract<keyof Values, `${string}Feed`>,
  load: (link: Link) => Promise<void>,
): Promise<void> {
  const link = context.link();
  try {
    await load(link);
    context.store.set({ [feed]: { status: 'live' } });
  } catch (error) {
    if (link.signal.aborted) throw error;
    context.store.set({ [feed]: { status: 'failed', failure: toFailure(error) } });
    // A 401 is not repeated: were the password the cause, that would lock the account.
    if (!isFailure(error, 'forbidden')) {
      const retry = (): void => void loadFeed(context, feed, load).catch(() => undefined);
      schedule(context.runtime.clock, RETRY_MS, link.signal, retry);
    }
    if (concernsNode(error, link)) throw error;
  }
}

/** Like `Promise.all`, but lets the others finish before it reports a failure. */
export async function allOf(work: Promise<unknown>[]): Promise<void> {
  const failed = (await Promise.allSettled(work)).find((result) => result.status === 'rejected');
  if (failed) throw failed.reason;
}
