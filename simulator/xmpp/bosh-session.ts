import type { ServerResponse } from 'node:http';
import type { Element } from 'ltx';
import { errorPage, send, type Reply } from '../net/http';
import { SECOND, type Cancel, type Clock } from '../runtime/clock';
import { attribute } from '../wire/xml';
import { boshReply, terminal } from './bosh-body';
import { openfireOf, type Openfire } from './openfire';
import type { XmppServer } from './server';
import { NS } from './stanzas';
import { Stream, type Transport } from './stream';

/** What the creation response promised. Times are in seconds. */
export type Terms = Record<'wait' | 'hold' | 'requests' | 'polling' | 'inactivity', number>;

export interface Loss {
  mode: 'reset' | 'silent';
  thenRetry: 'replay' | 'item-not-found' | '404';
}

interface Owner {
  takeLoss(): Loss | undefined;
  forget(): void;
}

interface Request {
  rid: number;
  body: Element;
  response: ServerResponse;
  stopWaiting?: Cancel;
}

/**
 * One BOSH session. It takes requests in rid order and answers them in that order, except where its
 * version of Openfire does not. A reply written to a dead connection is lost unless asked for again.
 */
export class BoshSession implements Transport {
  readonly name = 'bosh';
  readonly stream: Stream;
  private readonly clock: Clock;
  private readonly openfire: Openfire;
  /** Arrived ahead of their turn. */
  private readonly early = new Map<number, Request>();
  private readonly held: Request[] = [];
  /** Open at a restart, and never answered. */
  private readonly stranded: Request[] = [];
  private readonly answered = new Map<number, { reply: Reply; loss?: Loss }>();
  private outbox = '';
  /** When the latest request arrived, and whether it and its answer were both empty. */
  private latest = { at: -Infinity, fruitless: false };
  private lastPollAt = -Infinity;
  private stopInactivity?: Cancel;
  /** Last words that found no request to carry them. */
  private farewell?: Reply;

  constructor(
    server: XmppServer,
    private readonly terms: Terms,
    private lastRid: number,
    private readonly owner: Owner,
  ) {
    this.clock = server.cluster.centre.clock;
    this.openfire = openfireOf(server.cluster.deployment);
    this.stream = new Stream(server, this);
    this.watchInactivity();
  }

  receive(request: Request): void {
    const { rid, body } = request;
    if (this.farewell) return this.refuse(request, this.farewell);
    if (rid <= this.lastRid || this.early.has(rid)) return this.receiveAgain(request);
    // Section 11 allows one request more than usual, if it ends the session.
    const window = this.terms.requests + (kindOf(body) === 'terminate' ? 1 : 0);
    if (rid > this.lastRid + window) return this.refuse(request, terminal('item-not-found'));

    if (kindOf(body) === 'poll') {
      const isSoon = this.clock.now() - this.lastPollAt < this.terms.polling * SECOND;
      this.lastPollAt = this.clock.now();
      if (this.openfire.refusesOvertakenPoll && isSoon && this.early.size > 0) {
        return this.refuse(request, terminal('policy-violation'));
      }
    }
    if (kindOf(body) === 'restart' && this.openfire.restartSkipsAhead) this.lastRid = rid - 1;

    this.early.set(rid, request);
    for (let next; (next = this.early.get(this.lastRid + 1));) {
      this.early.delete(++this.lastRid);
      this.process(next);
    }
  }

  send(xml: string): void {
    // Waiting for the end of the tick puts a burst of stanzas into one reply.
    if (!this.outbox) queueMicrotask(() => this.flush());
    this.outbox += xml;
  }

  fail(errorXml: string): void {
    const reply = terminal('remote-stream-error', this.outbox + errorXml);
    if (this.held.length > 0) this.terminate(reply);
    else this.farewell = reply;
  }

  cut(): void {
    for (const { response } of this.close()) response.destroy();
  }

  terminate(reply: Reply): void {
    for (const { response } of this.close()) send(response, reply);
  }

  private refuse({ response }: Request, reply: Reply): void {
    this.terminate(reply);
    send(response, reply);
  }

  /** Ends the session, and returns the requests that are still open. */
  private close(): Request[] {
    const open = [...this.held.splice(0), ...this.stranded.splice(0), ...this.early.values()];
    // A request that was on its way meanwhile finds no session.
    this.farewell = terminal('item-not-found');
    this.early.clear();
    for (const { stopWaiting } of open) stopWaiting?.();
    this.stopInactivity?.();
    this.stream.end();
    this.owner.forget();
    return open;
  }

  /** Section 14.3: a resent request is answered again, and its payload is not delivered twice. */
  private receiveAgain(request: Request): void {
    const { rid, response } = request;
    if (this.openfire.refusesRepeatedRid) return this.refuse(request, terminal('item-not-found'));
    if (this.stranded.some((each) => each.rid === rid)) return void this.stranded.push(request);
    const open = this.early.get(rid) ?? this.held.find((held) => held.rid === rid);
    if (open) {
      send(open.response, boshReply({ type: 'error' }));
      open.response = response;
      return;
    }
    const answer = this.answered.get(rid);
    const retry = answer?.loss?.thenRetry;
    if (!answer || retry === 'item-not-found')
      return this.refuse(request, terminal('item-not-found'));
    if (retry === '404') return this.refuse(request, errorPage(404, 'Not found'));
    send(response, answer.reply);
    this.watchInactivity();
  }

  private process(request: Request): void {
    const { body } = request;
    const kind = kindOf(body);
    if (kind === 'poll' && this.isOveractive()) {
      return this.refuse(request, terminal('policy-violation'));
    }
    if (kind === 'restart' && this.openfire.restartStrandsRequest) {
      for (const { stopWaiting } of this.held) stopWaiting?.();
      this.stranded.push(...this.held.splice(0));
    }

    this.latest = { at: this.clock.now(), fruitless: kind === 'poll' && !this.outbox };
    this.held.push(request);
    this.watchInactivity();
    request.stopWaiting = this.clock.after(this.terms.wait * SECOND, () => this.answerOldest());

    if (kind === 'restart') this.send(this.stream.open());
    else for (const element of body.getChildElements()) this.stream.receive(element);
    if (kind === 'terminate') return this.terminate(terminal(undefined, this.outbox));
    this.flush();
    while (this.held.length > this.terms.hold) this.answerOldest();
  }

  /** Sections 11 and 12: whether an empty request now would come sooner than it has any use. */
  private isOveractive(): boolean {
    const { hold, polling } = this.terms;
    const soon = this.clock.now() - this.latest.at < polling * SECOND;
    return soon && (hold === 0 ? this.latest.fruitless : this.held.length >= hold);
  }

  private flush(): void {
    if (this.outbox) this.answerOldest();
  }

  private answerOldest(): void {
    const request = this.held.shift();
    if (!request) return;
    const { rid, response, stopWaiting } = request;
    const reply = boshReply({}, this.outbox);
    const loss = this.outbox ? this.owner.takeLoss() : undefined;
    this.outbox = '';
    stopWaiting?.();
    this.answered.set(rid, { reply, loss });
    this.answered.delete(rid - this.terms.requests);
    this.watchInactivity();

    if (!loss) send(response, reply);
    else if (loss.mode === 'reset') response.destroy();
  }

  /** Section 10: inactivity runs only while the server holds no request. */
  private watchInactivity(): void {
    this.stopInactivity?.();
    if (this.held.length > 0) return;
    this.stopInactivity = this.clock.after(this.terms.inactivity * SECOND, () =>
      this.terminate(terminal('item-not-found')),
    );
  }
}

function kindOf(body: Element): 'terminate' | 'restart' | 'stanzas' | 'poll' {
  if (attribute(body, 'type') === 'terminate') return 'terminate';
  if (['true', '1'].includes(String(body.getAttr('restart', NS.xbosh)))) return 'restart';
  return body.getChildElements().length > 0 ? 'stanzas' : 'poll';
}
