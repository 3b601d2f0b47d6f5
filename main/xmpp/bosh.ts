import { FailureError } from '@common/failure';
import { escapeXML, type Element } from '@xmpp/xml';
import { schedule, type Cancel } from '../runtime/clock';
import { BoshPoster } from './bosh-poster';
import { BoshRequest, type BoshChannel } from './bosh-request';
import { endedBy, streamFailure, type StreamOptions, type XmppStream } from './stream';

const NS_HTTPBIND = 'http://jabber.org/protocol/httpbind';
const NS_XBOSH = 'urn:xmpp:xbosh';
const WAIT_SECONDS = 30;
/** How long past `wait` a held request may stay unanswered. */
const WAIT_MARGIN_MS = 10_000;
/** How long a reply may trail the one after it before it counts as lost. */
const REORDER_MS = 1_000;
/** A request costs far more than an event, so on a busy floor events are left to gather this long. */
const BUSY_POLL_MS = 22;
/** Openfire ends a session if one request overtakes another, so an open one gets this head start. */
const HEAD_START_MS = 100;
/** Long enough for TCP to resend a lost packet twice. */
const LONG_HEAD_START_MS = 1_000;

type Attributes = Record<string, string | number>;

/** What the server granted in its session creation response (XEP-0124 §7.2). */
interface Terms {
  sid: string;
  waitMs: number;
  requests: number;
  pollingMs: number;
  inactivityMs: number;
}

/**
 * XMPP over BOSH (XEP-0124, XEP-0206). It keeps one request waiting at the server, sends on a
 * second, and delivers replies in rid order however they arrive. Until the stream has restarted it
 * makes one request at a time, because Openfire fails any request that is open at a restart.
 */
export class BoshStream implements XmppStream {
  readonly #channel: BoshChannel;
  /** Requests whose replies are not delivered yet, in rid order. */
  readonly #window: BoshRequest[] = [];
  #outbox: string[] = [];
  #isOutboxUrgent = false;
  #rid: number;
  #terms: Terms | undefined;
  #phase: 'new' | 'opening' | 'restart-due' | 'open' | 'closed' = 'new';
  #hasRestarted = false;
  #wasLastReplyEmpty = false;
  #lastRequest = { at: 0, wasEmpty: false };
  #pollPauseMs = 0;
  #cancelWait: Cancel | undefined;
  #cancelReorder: Cancel | undefined;

  constructor(private readonly options: StreamOptions) {
    const { runtime, signal } = options;
    const poster = new BoshPoster(options);
    const resendBefore = (request: BoshRequest): void =>
      this.#window.slice(0, this.#window.indexOf(request)).forEach((earlier) => earlier.resend());
    this.#channel = {
      poster,
      clock: runtime.clock,
      signal,
      resendBefore,
      onSent: () => this.#pump(),
    };
    // §14.1: random, and far enough below 2^53 never to reach it.
    this.#rid = 1 + Math.floor(runtime.random() * 2 ** 32);
  }

  open(): void {
    if (this.#phase !== 'new') {
      this.#phase = 'restart-due';
      return this.#pump();
    }
    this.#phase = 'opening';
    this.#request({
      ...this.#streamAttributes(),
      'xmpp:version': '1.0',
      content: 'text/xml; charset=utf-8',
      ver: '1.9',
      hold: 1,
      wait: WAIT_SECONDS,
    });
  }

  send(xml: string, { canWait = false } = {}): void {
    this.#outbox.push(xml);
    this.#isOutboxUrgent ||= !canWait;
    this.#pump();
  }

  async close(): Promise<void> {
    const hasSession = this.#terms && this.#phase !== 'closed';
    this.#phase = 'closed';
    // §11 allows this one request beyond the limit.
    if (hasSession) await this.#request({ type: 'terminate' }, this.#outbox.splice(0)).settled;
  }

  #streamAttributes(): Attributes {
    return { to: this.options.domain, 'xml:lang': 'en', 'xmlns:xmpp': NS_XBOSH };
  }

  /** Sets the time of the next request. It is never at once, so that stanzas travel together. */
  #pump(): void {
    const { clock, signal } = this.#channel;
    this.#cancelWait?.();
    const waitMs = this.#timeToNextRequest();
    if (waitMs === null) return;
    this.#cancelWait = schedule(clock, Math.max(0, waitMs), signal, () => {
      if (this.#timeToNextRequest() !== null) this.#sendNext();
    });
  }

  /** Null while no request is due, or none is allowed. */
  #timeToNextRequest(): number | null {
    if (!this.#terms || this.#phase === 'closed') return null;
    const isOpen = this.#hasRestarted && this.#phase === 'open';
    const hasPayload = this.#phase === 'restart-due' || this.#outbox.length > 0;
    const open = this.#window.at(-1);
    if (!open && hasPayload) return 0;
    if (!open) return isOpen || this.#wasLastReplyEmpty ? this.#pollPauseMs : null;

    const hasRoom = isOpen && this.#window.length < this.#terms.requests;
    if (!hasPayload || !hasRoom || open.sentAt === undefined) return null;
    const headStartMs = this.#isOutboxUrgent ? HEAD_START_MS : LONG_HEAD_START_MS;
    return headStartMs - this.#since(open.sentAt);
  }

  #sendNext(): void {
    const { waitMs = 0, inactivityMs = 0 } = this.#terms ?? {};
    // §10: after a suspend the server has forgotten us, so asking it would only waste time.
    if (this.#since(this.#lastRequest.at) > waitMs + WAIT_MARGIN_MS + inactivityMs) {
      this.#lose(streamFailure('inactivity'));
    } else if (this.#phase === 'restart-due') {
      this.#phase = 'opening';
      this.#hasRestarted = true;
      this.#request({ ...this.#streamAttributes(), 'xmpp:restart': 'true' });
    } else {
      this.#isOutboxUrgent = false;
      this.#request({}, this.#outbox.splice(0));
    }
  }

  #since(time: number): number {
    return this.#channel.clock.monotonic() - time;
  }

  #request(attributes: Attributes, stanzas: string[] = []): BoshRequest {
    const terms = this.#terms;
    const all = { rid: this.#rid++, ...(terms && { sid: terms.sid }), ...attributes };
    const head = Object.entries(all).map(([name, value]) => `${name}="${escapeXML(`${value}`)}"`);
    const body = `<body ${head.join(' ')} xmlns="${NS_HTTPBIND}">${stanzas.join('')}</body>`;
    const timeoutMs = (terms?.waitMs ?? 0) + WAIT_MARGIN_MS;
    // Resending the first request would open a second session.
    const request = new BoshRequest(this.#channel, body, timeoutMs, terms !== undefined);

    const wasEmpty = !stanzas.length && !Object.keys(attributes).length;
    this.#lastRequest = { at: this.#channel.clock.monotonic(), wasEmpty };
    this.#window.push(request);
    void request.settled.then(() => this.#deliver());
    return request;
  }

  #deliver(): void {
    const { clock, signal } = this.#channel;
    this.#cancelReorder?.();
    while (this.#phase !== 'closed' && !signal.aborted && this.#window[0]?.outcome) {
      const { outcome } = this.#window[0];
      this.#window.shift();
      if (outcome instanceof FailureError) this.#lose(outcome);
      else this.#receive(outcome);
    }
    const [oldest, next] = this.#window;
    if (oldest && next?.outcome) {
      if (next.outcome instanceof FailureError) return this.#lose(next.outcome);
      this.#cancelReorder = schedule(clock, REORDER_MS, signal, () => oldest.resend());
    }
    this.#pump();
  }

  #receive(body: Element): void {
    const { listener } = this.options;
    const elements = body.getChildElements();
    if (body.attrs.type === 'terminate') {
      // With remote-stream-error, the stream error inside says why.
      for (const element of elements) listener.element(element);
      return this.#lose(endedBy(String(body.attrs.condition ?? 'terminate')));
    }
    if (!this.#terms && !body.attrs.sid) return this.#lose(streamFailure('no session id'));
    this.#terms ??= readTerms(body);

    // §12: two empty polls in a row must be `polling` apart, unless the first brought something.
    const { at, wasEmpty } = this.#lastRequest;
    this.#wasLastReplyEmpty = !elements.length;
    const gapMs = elements.length ? BUSY_POLL_MS : this.#terms.pollingMs;
    this.#pollPauseMs = wasEmpty ? gapMs - this.#since(at) : 0;

    if (this.#phase === 'opening') {
      this.#phase = 'open';
      listener.opened();
    }
    for (const element of elements) listener.element(element);
  }

  #lose(error: FailureError): void {
    if (this.#phase === 'closed') return;
    this.#phase = 'closed';
    this.options.listener.lost(error);
  }
}

function readTerms({ attrs }: Element): Terms {
  const number = (name: string, fallback: number): number =>
    /^\d+$/.test(attrs[name]) ? Number(attrs[name]) : fallback;
  return {
    sid: String(attrs.sid),
    waitMs: Math.min(number('wait', WAIT_SECONDS), WAIT_SECONDS) * 1000,
    requests: Math.max(1, number('requests', number('hold', 1) + 1)),
    pollingMs: Math.max(1, number('polling', 1)) * 1000,
    inactivityMs: number('inactivity', Infinity) * 1000,
  };
}
