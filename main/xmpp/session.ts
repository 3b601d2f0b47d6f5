import { EventEmitter, once } from 'node:events';
import { FailureError, isFailure } from '@common/failure';
import type { Transport } from '@common/model/connection';
import { xml, type Client } from '@xmpp/client';
import type { Element } from '@xmpp/xml';
import type { Dialer } from '../net/dialer';
import { schedule, unlessAborted, waitAtMost, type Cancel } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';
import { BoshStream } from './bosh';
import { createXmppClient, explainXmppError, type Account } from './client';
import { clearLeftovers, isFloorwatch } from './leftovers';
import { Presence } from './presence';
import { isReplay, isSameItem, publishedItems, type PublishedItem } from './pubsub';
import { askVersion, pingRequest, type Queries } from './queries';
import { endedBy, failedAt, streamFailure } from './stream';
import type { Step, StreamListener, XmppStream } from './stream';
import { Subscriptions, type Holder, type Subscribed } from './subscriptions';
import { WebSocketStream } from './websocket';

const PING_INTERVAL_MS = 10_000;
/** With the interval and one last look at the node, this keeps a silent loss under 15 s. */
const PING_TIMEOUT_MS = 3_000;
const STEP_TIMEOUT_MS = 10_000;
/** For what the session can do without: the web app's presence, or an answer to `tryAsking`. */
const PATIENCE_MS = 5_000;
/** A client that is reconnecting is back within this time, and wants its subscriptions. */
const RECONNECT_MS = 10_000;

const fellSilent = (): FailureError =>
  new FailureError('unreachable', 'The server stopped answering.');

export interface SessionOptions {
  url: URL;
  account: Account;
  pubSubDomain: string;
  /** A watcher is sent nothing that is addressed to the user's bare JID, so a desktop keeps it. */
  isWatcher?: boolean;
  /** What earlier sessions of this resource left on this server. */
  subscribed?: Subscribed;
  dialer: Dialer;
  runtime: Runtime;
}

interface Events {
  item: [PublishedItem];
  /** Any user can send a message, and some servers let one publish from another's bare JID. */
  unknownSender: [node: string, sender: string];
  /** The presence of the user `finesse`, which stands for the web app. */
  finesse: [available: boolean];
  otherClients: [];
  /** Ended, and not by `close`. */
  lost: [FailureError];
}

/** One XMPP session with one node: presence, pings and subscriptions. It never reconnects. */
export class XmppSession extends EventEmitter<Events> {
  readonly transport: Transport;
  readonly queries: Queries;
  /** Whether the endpoint spoke XMPP at all; if not, another endpoint is worth a try. */
  answered = false;
  /** On the monotonic clock. */
  lastHeardAt = 0;

  readonly #scope: Scope;
  readonly #stream: XmppStream;
  readonly #client: Client;
  readonly #subscriptions: Subscriptions;
  readonly #presence = new Presence();
  /** Null once the session is open. */
  #step: Step | null = 'opening the stream';
  /** To subscribing or unsubscribing. */
  #awaitedReplies = 0;
  #lastItem: PublishedItem | undefined;
  #cancelPingTimeout: Cancel | undefined;
  #delayedUntil = -Infinity;
  #clearsLeftovers = false;
  #closing = false;

  constructor(
    private readonly options: SessionOptions,
    signal: AbortSignal,
  ) {
    super();
    const { url, account, pubSubDomain, dialer, runtime } = options;
    this.#scope = new Scope(signal);
    this.transport = url.protocol.startsWith('ws') ? 'websocket' : 'bosh';
    const listener: StreamListener = {
      opened: () => {
        this.answered = true;
        this.#client.parser?.emit('start', xml('stream'));
      },
      element: (element) => this.#receive(element),
      delayed: (ms) =>
        (this.#delayedUntil = Math.max(this.#delayedUntil, runtime.clock.monotonic() + ms)),
      lost: (error) => this.#lose(error),
    };
    const Stream = this.transport === 'websocket' ? WebSocketStream : BoshStream;
    const lifetime = this.#scope.signal;
    const { domain } = account;
    this.#stream = new Stream({ url, domain, dialer, runtime, listener, signal: lifetime });
    this.#client = createXmppClient(account, this.#stream, lifetime);
    this.#client.on('error', (error) => this.#lose(explainXmppError(error)));
    this.queries = {
      pubSubDomain,
      jid: () => String(this.#client.jid),
      ask: (iq) => this.#ask(iq),
      tryAsking: (iq) => this.#tryAsking(iq),
      log: runtime.log,
    };
    this.#subscriptions = new Subscriptions(this.queries, options.subscribed ?? new Map());
  }

  get alive(): boolean {
    return !this.#scope.closed && !this.#closing;
  }

  /** How many other clients this user has here. Watchers among them take none of our events. */
  get otherClients(): { desktops: number; watchers: number } {
    const priorities = [...this.#presence.otherClients.values()];
    const watchers = priorities.filter((priority) => priority < 0).length;
    return { desktops: priorities.length - watchers, watchers };
  }

  /** Authenticates, binds and sends the presence without which no event is delivered. */
  async open(): Promise<void> {
    const { url, account, isWatcher } = this.options;
    const client = this.#client;
    const negotiate = async (): Promise<void> => {
      await client.connect(url.href);
      const online = new Promise((resolve) => client.once('online', resolve));
      await client.open({ domain: account.domain });
      await online;
      await client.send(xml('presence', {}, ...(isWatcher ? [xml('priority', {}, '-1')] : [])));
    };
    await this.#inTime(negotiate(), () => streamFailure('no answer'));
    this.#step = null;
    this.#schedulePing();
    this.resume();
  }

  /** Call after an outage, in which the server may have kept or lost our subscriptions. */
  resume(): void {
    this.#subscriptions.compareWithServer();
    // Another Floorwatch may have been clearing them as leftovers at the moment that we came back.
    this.#after(RECONNECT_MS, async () => {
      if (![...this.#presence.otherClients.keys()].some(isFloorwatch)) return;
      if (await this.#subscriptions.hasLostAny()) this.#lose(streamFailure('subscriptions lost'));
    });
  }

  /** Resolves false if `finesse` stays away. The session lives on, to hear of its return. */
  async waitForFinesse(): Promise<boolean> {
    if (!this.#presence.hasFinesse) {
      const wait = new Scope(this.#scope.signal);
      const announced = once(this, 'finesse', { signal: wait.signal });
      await waitAtMost(this.options.runtime.clock, PATIENCE_MS, announced);
      wait.close();
    }
    this.#scope.signal.throwIfAborted();
    return this.#presence.hasFinesse;
  }

  serverVersion(): Promise<string | null> {
    return askVersion(this.queries, this.options.account.domain);
  }

  subscribe(node: string, holder: Holder = 'desktop'): Promise<void> {
    return this.#subscriptions.add(node, holder);
  }

  unsubscribe(node: string, holder: Holder = 'desktop'): Promise<void> {
    return this.#subscriptions.remove(node, holder);
  }

  /** Now, and whenever another client goes: a crashed one stays present until its session expires. */
  clearLeftovers(): void {
    this.#clearsLeftovers = true;
    void clearLeftovers(this.queries, (jid) => this.#presence.otherClients.has(jid.toLowerCase()));
  }

  /** Subscriptions outlive a session, so it unsubscribes first, within the time given. */
  async close(patienceMs: number): Promise<void> {
    if (!this.alive) return;
    this.#closing = true;
    const sayGoodbye = async (): Promise<void> => {
      await this.#subscriptions.removeAll();
      await this.#stream.close();
    };
    const goodbye = unlessAborted(sayGoodbye(), this.#scope.signal);
    await waitAtMost(this.options.runtime.clock, patienceMs, goodbye);
    this.drop();
  }

  /** Lets go without a word, for a link that is dead or about to be replaced. */
  drop(): void {
    this.#scope.close();
  }

  async #ask(iq: Element): Promise<Element> {
    this.#scope.signal.throwIfAborted();
    const heardAt = this.lastHeardAt;
    this.#awaitedReplies++;
    // A server that has said nothing at all since is out of reach, not at fault.
    return this.#inTime(this.#client.iqCaller.request(iq), () =>
      this.lastHeardAt === heardAt ? fellSilent() : streamFailure('no answer'),
    ).finally(() => this.#awaitedReplies--);
  }

  async #tryAsking(iq: Element): Promise<Element | Error | null> {
    if (this.#scope.closed) return null;
    let outcome: Element | Error | null = null;
    const asked = this.#client.iqCaller.request(iq).then(
      (reply) => (outcome = reply),
      (error: Error) => (outcome = error.name === 'StanzaError' ? error : null),
    );
    const { clock } = this.options.runtime;
    await waitAtMost(clock, PATIENCE_MS, unlessAborted(asked, this.#scope.signal));
    return outcome;
  }

  #inTime<T>(work: Promise<T>, tooLate: () => FailureError): Promise<T> {
    const cancel = this.#deadline(STEP_TIMEOUT_MS, () => this.#lose(tooLate()));
    return unlessAborted(work, this.#scope.signal).finally(cancel);
  }

  #after(ms: number, run: () => void): Cancel {
    return schedule(this.options.runtime.clock, ms, this.#scope.signal, run);
  }

  /** Allows `ms` from now, or from the end of any delay that the stream reports meanwhile. */
  #deadline(ms: number, missed: () => void): Cancel {
    const check = (): void => {
      const leftMs = this.#delayedUntil + ms - this.options.runtime.clock.monotonic();
      if (leftMs > 0) cancel = this.#after(Math.min(leftMs, ms), check);
      else missed();
    };
    let cancel = this.#after(ms, check);
    return () => cancel();
  }

  /** The server expects pings however busy the stream is, and anything heard answers one. */
  #schedulePing(): void {
    this.#after(PING_INTERVAL_MS, () => {
      this.#cancelPingTimeout ??= this.#deadline(PING_TIMEOUT_MS, () => this.#lose(fellSilent()));
      this.#stream.send(`${pingRequest(this.options.account.domain, 'ping')}`, { canWait: true });
      this.#schedulePing();
    });
  }

  #receive(element: Element): void {
    if (this.#scope.closed) return;
    this.lastHeardAt = this.options.runtime.clock.monotonic();
    this.#cancelPingTimeout?.();
    this.#cancelPingTimeout = undefined;

    if (element.is('message')) {
      if (!this.#closing && !isReplay(element)) this.#receiveEvents(element);
    } else if (element.is('presence')) {
      this.#receivePresence(element);
    } else if (element.is('error')) {
      // Kept from the library, which would follow `see-other-host` with our password.
      const condition = element.getChildElements().find(({ name }) => name !== 'text');
      this.#lose(endedBy(condition?.name ?? 'stream error'));
    } else {
      this.#step &&= stepAfter(this.#step, element);
      this.#client.parser?.emit('element', element);
    }
  }

  #receiveEvents(message: Element): void {
    const sender = String(message.attrs.from ?? '').toLowerCase();
    const isFinesse = sender === this.options.pubSubDomain.toLowerCase();
    for (const item of publishedItems(message)) {
      if (!isFinesse) {
        this.emit('unknownSender', item.node, sender);
      } else if (!isSameItem(item, this.#lastItem)) {
        this.#lastItem = item;
        this.emit('item', item);
      }
    }
  }

  #receivePresence(presence: Element): void {
    const about = this.#presence.apply(presence, this.queries.jid());
    if (about === 'finesse') this.emit('finesse', this.#presence.hasFinesse);
    if (about !== 'other-client') return;
    this.emit('otherClients');
    if (this.#clearsLeftovers && presence.attrs.type === 'unavailable') {
      this.#after(RECONNECT_MS, () => this.clearLeftovers());
    }
  }

  #lose(cause: FailureError): void {
    const wasAlive = this.alive;
    const step = this.#step ?? (this.#awaitedReplies ? 'subscribing' : null);
    const brokeRules = this.answered && isFailure(cause, 'notifications-unavailable', 'bad-reply');
    const error = step && brokeRules ? failedAt(step, cause.failure.detail) : cause;
    this.#scope.close(error);
    if (wasAlive) this.emit('lost', error);
  }
}

function stepAfter(step: Step, received: Element): Step {
  if (received.is('success')) return 'restarting the stream';
  if (!received.is('features')) return step;
  return step === 'opening the stream' ? 'authenticating' : 'binding a resource';
}
