import { describeFailure, FailureError, isFailure, toFailure } from '@common/failure';
import type { Feed, Values } from '@common/state';
import type { Link } from '../connection/link';
import { schedule, type Cancel } from '../runtime/clock';
import type { ShiftContext } from './context';
import { dismissNotices, postNotice } from './notices';

const FIRST_RETRY_MS = 5_000;
const RETRY_MS = 30_000;
const MOST_NAMED = 5;

/** Each link's latest retry of each part that is failing. */
const retries = new WeakMap<Link, Map<string, Cancel>>();

/** Some teams or queues failed, and the rest are live. */
export class PartlyLoaded extends FailureError {
  readonly missingIds: string[];

  constructor(missing: { id: string; name: string }[], cause: unknown) {
    const { kind, message, detail } = toFailure(cause);
    const names = missing.slice(0, MOST_NAMED).map(({ id, name }) => name || id);
    if (missing.length > MOST_NAMED) names.push(`${missing.length - MOST_NAMED} more`);
    const list = new Intl.ListFormat('en').format(names);
    const heading = `${list} could not be loaded, so ${missing.length > 1 ? 'they have' : 'it has'} no live figures, alerts or history. `;
    const next = kind === 'forbidden' ? message : 'Floorwatch keeps trying.';
    super(kind, heading + next, { detail: detail ? `${message} (${detail})` : message });
    this.missingIds = missing.map(({ id }) => id);
  }
}

export function failedFeed(error: unknown): Feed {
  const missing = error instanceof PartlyLoaded && { missingIds: error.missingIds };
  return { status: 'failed', failure: toFailure(error), ...missing };
}

/**
 * Loads one part, and again for as long as that fails. `report` hears how each try went. It resolves
 * after the first, and rejects only if the link has closed.
 */
export async function keepTrying(
  { runtime }: ShiftContext,
  link: Link,
  part: string,
  load: () => Promise<void>,
  report: (error: unknown) => void,
): Promise<void> {
  const failing = retries.get(link) ?? new Map<string, Cancel>();
  retries.set(link, failing);
  const attempt = async (): Promise<void> => {
    const error = await load().catch((cause: unknown) => cause);
    link.signal.throwIfAborted();
    const earlier = failing.get(part);
    earlier?.();
    failing.delete(part);
    // A 401 is not repeated, because a reverse proxy counts each towards blocking the office.
    if (error && !isFailure(error, 'forbidden')) {
      const retry = (): void => void attempt().catch(() => undefined);
      const delayMs = earlier ? RETRY_MS : FIRST_RETRY_MS;
      failing.set(part, schedule(runtime.clock, delayMs, link.signal, retry));
    }
    report(error);
  };
  return attempt();
}

/** Keeps trying to load one part of the state, and says in its feed how that went. */
export function loadFeed(
  context: ShiftContext,
  feed: Extract<keyof Values, `${string}Feed`>,
  load: (link: Link) => Promise<void>,
): Promise<void> {
  const link = context.link();
  const report = (error: unknown): void =>
    context.store.set({ [feed]: error ? failedFeed(error) : { status: 'live' } });
  return keepTrying(context, link, feed, () => load(link), report);
}

/** Keeps trying to load a list that has no feed. A notice names it for as long as it fails. */
export function loadList(
  context: ShiftContext,
  link: Link,
  name: string,
  load: () => Promise<void>,
): Promise<void> {
  let hasTold = false;
  return keepTrying(context, link, name, load, (error) => {
    if (!error) return dismissNotices(context.store, ({ id }) => id === name);
    // A notice that the user has dismissed does not come back with each try.
    if (hasTold) return;
    hasTold = true;
    const next = isFailure(error, 'forbidden') ? '' : ', and Floorwatch keeps trying';
    const message = `The ${name} could not be loaded${next}. ${describeFailure(toFailure(error))}`;
    context.runtime.log(message);
    postNotice(context, { id: name, message });
  });
}

/** Like `Promise.all`, but lets the others finish before it reports a failure. */
export async function allOf(work: Promise<unknown>[]): Promise<void> {
  const failed = (await Promise.allSettled(work)).find((result) => result.status === 'rejected');
  if (failed) throw failed.reason;
}
