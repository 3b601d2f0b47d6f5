import { describeFailure, toFailure } from '@common/failure';
import type { HttpReply } from '../../net/http-client';
import type { Clock } from '../../runtime/clock';
import { Lanes } from '../../runtime/lanes';
import { Scope } from '../../runtime/scope';
import type { Frame } from './frame';
import { Allowance, LIMITS, MAX_OPEN_REQUESTS, REQUEST_LANES } from './limits';
import type { GadgetProxy, ProxiedRequest } from './proxy';
import { Watchdog } from './watchdog';

type Ending = 'stopped' | 'failed';

interface RunOwner {
  log(text: string): void;
  ended(status: Ending, why: string): void;
}

const TOO_MANY = 'It made too many requests.';

/** A gadget from one load to the next, and the requests that it may still make. */
export class Run {
  readonly scope: Scope;
  readonly watchdog = new Watchdog();
  frame: Frame | undefined;
  /** A script, style sheet or page of its own could not be had. */
  lacksPart = false;
  readonly #proxy: GadgetProxy;
  readonly #requests: Allowance;
  readonly #lanes = new Lanes(REQUEST_LANES);
  #openRequests = 0;

  constructor(
    private readonly owner: RunOwner,
    { proxy, clock, signal }: { proxy: GadgetProxy; clock: Clock; signal: AbortSignal },
  ) {
    this.scope = new Scope(signal);
    this.#proxy = proxy;
    this.#requests = new Allowance(LIMITS.requests, clock);
  }

  /** Counts a request against its limit. False means that the run is over. */
  mayRequest(): boolean {
    if (!this.#requests.spend()) this.end('stopped', TOO_MANY);
    return !this.scope.closed;
  }

  /** `origin` is the gadget's own. */
  async send({ origin }: URL, url: URL, request: ProxiedRequest): Promise<HttpReply> {
    const { signal } = this.scope;
    if (++this.#openRequests > MAX_OPEN_REQUESTS) this.end('stopped', TOO_MANY);
    try {
      return await this.#lanes.run(signal, () =>
        this.#proxy.send(url, request, { origin, signal }),
      );
    } catch (error) {
      const why = describeFailure(toFailure(error));
      if (!signal.aborted) this.owner.log(`${request.method} ${url.pathname}: ${why}`);
      throw error;
    } finally {
      this.#openRequests--;
    }
  }

  end(status: Ending, why: string): void {
    if (this.scope.closed) return;
    this.scope.close();
    this.owner.log(why);
    this.owner.ended(status, why);
  }
}
