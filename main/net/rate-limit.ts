// A reverse proxy's 418 and 429, and how long to stay away after one.
import type { IncomingHttpHeaders } from 'node:http';
import { FailureError } from '@common/failure';
import { sleep, type Clock } from '../runtime/clock';

/** Cisco's proxy answers with this status while it blocks an address. */
const BLOCKED = 418;
const TOO_MANY_REQUESTS = 429;
const UNAVAILABLE = 503;

/** Without Retry-After. A block may have begun long ago, so it is not waited out whole. */
const USUAL_WAIT_MS: Record<number, number | undefined> = {
  [BLOCKED]: 60_000,
  [TOO_MANY_REQUESTS]: 2_000,
};
/** Requests that all left at the end of a wait would meet the limit again, and might overtake one another. */
const SPACING_MS = 100;
const SHORTEST_WAIT_MS = 1_000;
/** As long as Cisco's block, so that a mistaken header cannot keep a desktop away all day. */
const LONGEST_WAIT_MS = 30 * 60_000;

/** A refusal that asks for a wait before the next request. */
export interface Limit {
  status: number;
  waitMs: number;
}

export function limitIn(
  { status, headers }: { status: number; headers: IncomingHttpHeaders },
  now: number,
): Limit | undefined {
  if (![BLOCKED, TOO_MANY_REQUESTS, UNAVAILABLE].includes(status)) return undefined;
  const waitMs = retryAfterMs(headers, now) ?? USUAL_WAIT_MS[status];
  if (waitMs === undefined) return undefined;
  return { status, waitMs: Math.min(Math.max(waitMs, SHORTEST_WAIT_MS), LONGEST_WAIT_MS) };
}

/** RFC 9110 §10.2.3. A date is compared with the reply's own, because our clock may be wrong. */
function retryAfterMs(headers: IncomingHttpHeaders, now: number): number | undefined {
  const value = headers['retry-after'] ?? '';
  if (/^\d+$/.test(value)) return Number(value) * 1000;
  const waitMs = httpDate(value) - (httpDate(headers.date ?? '') || now);
  return Number.isNaN(waitMs) ? undefined : waitMs;
}

/** Date.parse alone would take "1.5" for a date, and one with no zone for local time. */
function httpDate(text: string): number {
  return /\d\d:\d\d:\d\d/.test(text) ? Date.parse(text.replace(/( GMT)?$/, ' GMT')) : NaN;
}

export const isOutage = ({ status }: Limit): boolean => status === UNAVAILABLE;
export const isBlock = ({ status }: Limit): boolean => status === BLOCKED;

/** The request was turned away before it reached Finesse. */
export class RateLimited extends FailureError {
  constructor(
    { host }: URL,
    readonly limit: Limit,
  ) {
    const message = isBlock(limit)
      ? `The reverse proxy at ${host} has blocked this network’s address for up to 30 minutes, after too many refused sign-ins from it. Wait, use the VPN, or tell your administrator.`
      : `${host} is getting too many requests, and turned this one away. Try again in ${inWords(limit.waitMs)}.`;
    super('rate-limited', message, { detail: `HTTP ${limit.status}` });
  }
}

function inWords(waitMs: number): string {
  const seconds = Math.ceil(waitMs / 1000);
  if (seconds > 90) return `${Math.ceil(seconds / 60)} minutes`;
  return seconds === 1 ? 'a second' : `${seconds} seconds`;
}

/** The wait that a server last asked for, shared by everything that sends it requests. */
export class Pause {
  #last: (Limit & { since: number }) | undefined;
  #waiting = 0;

  constructor(private readonly clock: Clock) {}

  /** With what is left of the wait. Undefined once that is over. */
  get limit(): Limit | undefined {
    if (!this.#last) return undefined;
    const { status, waitMs, since } = this.#last;
    const elapsedMs = this.clock.monotonic() - since;
    if (elapsedMs < waitMs) return { status, waitMs: waitMs - elapsedMs };
    return (this.#last = undefined);
  }

  /** Until a request that began to wait now would be sent. */
  get turnMs(): number {
    return (this.limit?.waitMs ?? 0) + SPACING_MS * this.#waiting;
  }

  async waitForTurn(signal: AbortSignal): Promise<void> {
    const { turnMs } = this;
    this.#waiting++;
    await sleep(this.clock, turnMs, signal).finally(() => this.#waiting--);
  }

  begin(limit: Limit): void {
    if (limit.waitMs > (this.limit?.waitMs ?? 0))
      this.#last = { ...limit, since: this.clock.monotonic() };
  }
}
