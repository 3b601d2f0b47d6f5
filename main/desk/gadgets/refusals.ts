import type { HttpReply } from '../../net/http-client';
import type { Clock } from '../../runtime/clock';
import { Lanes } from '../../runtime/lanes';
import { refused } from './destinations';

const NO_REPEAT_MS = 5 * 60_000;
/** Cisco's reverse proxy blocks an office after more than five refusals in this time. */
const PROXY_WINDOW_MS = 30_000;
const MOST_IN_WINDOW = 2;

/** Keeps gadgets from gathering enough 401s to lock an account or to get the office blocked. */
export class Refusals {
  /** One at a time, so that each request knows how the last was answered. */
  readonly #lane = new Lanes(1);
  #recent: { key: string; at: number }[] = [];

  constructor(private readonly clock: Clock) {}

  /** Requests with the same `key` would get the same answer. */
  limit(key: string, signal: AbortSignal, send: () => Promise<HttpReply>): Promise<HttpReply> {
    return this.#lane.run(signal, async () => {
      const now = this.clock.monotonic();
      this.#recent = this.#recent.filter(({ at }) => now - at < NO_REPEAT_MS);
      if (this.#recent.some((each) => each.key === key)) {
        throw refused('Finesse answered this with 401, so it is not sent again for five minutes.');
      }
      if (this.#recent.filter(({ at }) => now - at < PROXY_WINDOW_MS).length >= MOST_IN_WINDOW) {
        throw refused('Finesse has refused too many requests from gadgets. Try again in 30 s.');
      }
      const reply = await send();
      if (reply.status === 401) this.#recent.push({ key, at: this.clock.monotonic() });
      return reply;
    });
  }
}
