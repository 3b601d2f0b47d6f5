import { FailureError, isFailure } from '@common/failure';
import type { Element } from '@xmpp/xml';
import type { Exchange } from '../net/http-client';
import { NetworkError } from '../net/network-error';
import { sleep, type Clock } from '../runtime/clock';
import { parseXml } from '../xml/parse';
import type { BoshPoster } from './bosh-poster';
import { streamFailure } from './stream';

/** The pause before each resend. Past these, a new session is quicker than this one. */
const RESEND_DELAYS_MS = [0, 0, 300];

export interface BoshChannel {
  poster: BoshPoster;
  clock: Clock;
  signal: AbortSignal;
  resendBefore(request: BoshRequest): void;
  onSent(): void;
}

/** One rid. It is resent to the letter until it has a reply (XEP-0124 §14.3), or given up. */
export class BoshRequest {
  /** The `<body/>` that answered it, or why none will. */
  outcome: Element | FailureError | undefined;
  /** Undefined while it waits for a socket, or for its next attempt. */
  sentAt: number | undefined;
  readonly settled: Promise<void>;
  #attempt: Exchange | undefined;

  constructor(
    private readonly channel: BoshChannel,
    private readonly body: string,
    private readonly timeoutMs: number,
    private readonly mayResend: boolean,
  ) {
    this.settled = this.#run().then(
      (reply) => void (this.outcome = reply),
      (error: FailureError) => void (this.outcome = error),
    );
  }

  /** Stops waiting for a reply that should have come by now, and asks for it again. */
  resend(): void {
    this.#attempt?.giveUp();
  }

  async #run(): Promise<Element> {
    for (const delayMs of this.mayResend ? RESEND_DELAYS_MS : []) {
      try {
        return await this.#post();
      } catch (error) {
        this.sentAt = undefined;
        // A server that takes no connection has lost the session too.
        const isTransient =
          error instanceof NetworkError ? error.sent : isFailure(error, 'out-of-service');
        if (!isTransient) throw error;
      }
      if (delayMs) await sleep(this.channel.clock, delayMs, this.channel.signal);
    }
    return this.#post();
  }

  async #post(): Promise<Element> {
    const { poster, clock, onSent } = this.channel;
    this.#attempt = poster.post(this.body, this.timeoutMs, () => {
      this.sentAt = clock.monotonic();
      onSent();
    });
    const { status, body } = await this.#attempt.reply;
    if (status >= 500) throw recoverable(`HTTP ${status}`);
    // §17.1: older servers end a session with a bare 400, 403 or 404.
    if (status !== 200) throw streamFailure(`HTTP ${status}`);
    const reply = parseXml(body);
    if (reply.name !== 'body') throw streamFailure('the reply is not BOSH');
    if (reply.attrs.type !== 'error') return reply;
    // §17.3: every earlier request that has no reply is repeated too.
    this.channel.resendBefore(this);
    throw recoverable('recoverable binding condition');
  }
}

function recoverable(detail: string): FailureError {
  return new FailureError('out-of-service', streamFailure(detail).message, { detail });
}
