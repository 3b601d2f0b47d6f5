import { sleep, type Clock } from '../runtime/clock';
import { Lanes } from '../runtime/lanes';
import type { Dialer } from './dialer';
import { HttpClient, MAX_SOCKETS, type HttpReply, type HttpRequest } from './http-client';
import { isOutage, limitIn, Pause, RateLimited } from './rate-limit';

/** A read waits this long in all for a rate limit, which saves failing a sign-in over one. */
const READ_PATIENCE_MS = 6_000;
/** Shorter, because a command that ran late could act on a call that has since changed. */
const WRITE_PATIENCE_MS = 2_000;
const SOCKETS_KEPT_FOR_CALLS = 2;

/** Requests to a Finesse node. While the node or its proxy has asked for a pause, none is sent. */
export class NodeClient extends HttpClient {
  readonly #waitingLanes = new Lanes(MAX_SOCKETS - SOCKETS_KEPT_FOR_CALLS);

  constructor(
    origin: URL,
    dialer: Dialer,
    clock: Clock,
    signal: AbortSignal,
    private readonly pause = new Pause(clock),
  ) {
    super(origin, dialer, clock, signal);
  }

  override widen(sockets: number): void {
    super.widen(sockets);
    this.#waitingLanes.add(sockets);
  }

  override send(request: HttpRequest): Promise<HttpReply> {
    if (!request.canWait) return this.#sendWhenAllowed(request);
    // A read that is repeated on a new socket comes through here again, and already has its lane.
    const inLane = { ...request, canWait: false };
    return this.#waitingLanes.run(this.signal, () => this.#sendWhenAllowed(inLane));
  }

  async #sendWhenAllowed(request: HttpRequest): Promise<HttpReply> {
    const isRead = request.method === 'GET';
    let patienceMs = isRead ? READ_PATIENCE_MS : WRITE_PATIENCE_MS;
    for (;;) {
      let { limit } = this.pause;
      if (!limit) {
        const reply = await super.send(request);
        limit = limitIn(reply, this.clock.now());
        if (limit) this.pause.begin(limit);
        if (!limit || isOutage(limit)) return reply;
      }
      if (isOutage(limit)) {
        const headers = { 'retry-after': String(Math.ceil(limit.waitMs / 1000)) };
        return { status: limit.status, headers, body: '', bytes: Buffer.alloc(0) };
      }
      patienceMs -= limit.waitMs;
      if (patienceMs < 0) throw new RateLimited(this.origin, limit);
      // A command goes ahead of the reads that are waiting.
      if (isRead) await this.pause.waitForTurn(this.signal);
      else await sleep(this.clock, limit.waitMs, this.signal);
    }
  }
}
