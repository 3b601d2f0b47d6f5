import type { Clock } from '../../runtime/clock';

/** How much may come at once, and how much a second after that. docs/gadgets.md lists these. */
export const LIMITS = {
  messages: { burst: 1_000, perSecond: 100 },
  bytes: { burst: 4 * 1024 * 1024, perSecond: 256 * 1024 },
  requests: { burst: 300, perSecond: 10 },
  /** Whatever takes the user's eye: a window, a change of tab, a reload. */
  attention: { burst: 5, perSecond: 0.2 },
};
export const MAX_MESSAGE_BYTES = 1024 * 1024;
/** What may wait for a frame that has stopped reading. */
export const MAX_BACKLOG_BYTES = 32 * 1024 * 1024;
export const MAX_SUBSCRIPTIONS = 1_000;
/** Each wildcard is tried against every message. */
export const MAX_WILDCARDS = 50;
export const MAX_OPEN_REQUESTS = 200;
/** Of those, how many are under way at once, as in a browser. */
export const REQUEST_LANES = 6;

/** A token bucket. */
export class Allowance {
  #left: number;
  #countedAt: number;

  constructor(
    private readonly limit: { burst: number; perSecond: number },
    private readonly clock: Clock,
  ) {
    this.#left = limit.burst;
    this.#countedAt = clock.monotonic();
  }

  spend(amount = 1): boolean {
    const now = this.clock.monotonic();
    const earned = ((now - this.#countedAt) / 1000) * this.limit.perSecond;
    this.#left = Math.min(this.limit.burst, this.#left + earned);
    this.#countedAt = now;
    if (amount > this.#left) return false;
    this.#left -= amount;
    return true;
  }
}
