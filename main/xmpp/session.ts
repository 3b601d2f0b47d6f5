import { EventEmitter, once } from 'node:events';
import { FailureError } from '@common/failure';
import type { Transport } from '@common/model/connection';
import { xml, type Client } from '@xmpp/client';
import type { Element } from '@xmpp/xml';
import type { Dialer } from '../net/dialer';
import { schedule, unlessAborted, waitAtMost, type Cancel } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';
import { BoshStream } from './bosh';
import { createXmppClient, explainXmppError, type Account } from './client';
import { publishedItems, subscriptionIdIn, subscriptionRequest } from './pubsub';
import type { PublishedItem } from './pubsub';
import { endedBy, streamFailure, type StreamListener, type XmppStream } from './stream';
import { WebSocketStream } from './websocket';

const PING_INTERVAL_MS = 10_000;
/** With the interval and one last look at the node, this keeps a silent loss under 15 s. */
const PING_TIMEOUT_MS = 3_000;
const STEP_TIMEOUT_MS = 10_000;
const PRESENCE_TIMEOUT_MS = 5_000;

const fellSilent = (): FailureError =>
  new FailureError('unreachable', 'The server stopped answering.');

export interface SessionOptions {
  url: URL;
  account: Account;
  pubSubDomain: string;
  dialer: Dialer;
  runtime: Runtime;
}

export type Holder = 'desktop' | 'gadgets';

interface Events {
  item: [PublishedItem];
  /** The presence of the user `finesse`, which stands for the web app. */
  finesse: [available: boolean];
  /** Ended, and not by `close`. */
  lost: [FailureError];
}

/** One XMPP session with one node: presence, pings and subscriptions. It never reconnects. */
export class XmppSession extends EventEmitter<Events> {
  readonly transport: Transport;
  /** Whether the endpoint spoke XMPP at all; if not, another endpoint is worth a try. */
  answered = false;
  lastHeardAt = 0;

  readonly #scope: Scope;
  readonly #stream: XmppStream;
  readonly #client: Client;
  /** Node name to subscription id. */
  readonly #subscriptions = new Map<string, string | undefined>();
  /** Who wants each node. It stays subscribed to until nobody does. */
  readonly #holders: Record<Holder, Set<string>> = { desktop: new Set(), gadgets: new Set() };
  /** After a restart the web app can be present under a new resource before the old one is gone. */
  readonly #finesseJids = new Set<string>();
  #cancelPingTimeout: Cancel | undefined;
  #delayedUntil = -Infinity;
  #closing = false;

  constructor(
    private readonly options: SessionOptions,
    signal: AbortSignal,
  ) {
    super();
    const { url, account, dialer, runtime } = options;
    this.#scope = new Scope(signal);
    this.transport = url.protocol.startsWith('ws') ? 'websocket' : 'bosh';
    const listener: StreamListener = {
      opened: () => {
        this.answered = true;
        this.#client.parser?.emit('start', xml('stream'));
      },
      element: (element) => this.#receive(element),
      delayed: (ms) => (this.#delayedUntil = runtime.clock.now() + ms),
      lost: (error) => this.#lose(error),
    };
    const Stream = this.transport === 'websocket' ? WebSocketStream : BoshStream;
    const lifetime = this.#scope.signal;
    const { domain } = account;
    this.#stream = new Stream({ url, domain, dialer, runtime, listener, signal: lifetime });
    this.#client = createXmppClient(account, this.#stream, lifetime);
    this.#client.on('error', (error) => this.#lose(explainXmppError(error)));
  }

  get alive(): boolean {
    return !this.#scope.closed && !this.#closing;
  }

  get finesseAvailable(): boolean {
    return this.#finesseJids.size > 0;
  }

  /** Authenticates, binds and sends the presence without which no event is delivered. */
  async open(): Promise<void> {
    const client = this.#client;
    const negotiate = async (): Promise<void> => {
      await client.connect(this.options.url.href);
      const online = new Promise((resolve) => client.once('online', resolve));
      await client.open({ domain: this.options.account.domain });
      await online;
      await client.send(xml('presence'));
    };
    await this.#inTime(negotiate(), () => streamFailure('no answer to sign-in'));
    this.#schedulePing();
  }

  /** Resolves false if `finesse` stays away. The session lives on, to hear of its return. */
  async waitForFinesse(): Promise<boolean> {
    if (!this.finesseAvailable) {
      const wait = new Scope(this.#scope.signal);
      const announced = once(this, 'finesse', { signal: wait.signal });
      await waitAtMost(this.options.runtime.clock, PRESENCE_TIMEOUT_MS, announced);
      wait.close();
    }
    this.#scope.signal.throwIfAborted();
    return this.finesseAvailable;
  }

  async subscribe(node: string, holder: Holder = 'desktop'): Promise<void> {
    this.#holders[holder].add(node.toLowerCase());
    if (holder === 'gadgets' && this.#holders.desktop.has(node.toLowerCase())) return;
    // Recorded first, so that closing in the meantime still unsubscribes.
    this.#subscriptions.set(node, undefined);
    try {
      const reply = await this.#ask(this.#subscription('subscribe', node));
      if (this.#subscriptions.has(node)) this.#subscriptions.set(node, subscriptionIdIn(reply));
    } catch (error) {
      if (error instanceof FailureError) throw error;
      this.#subscriptions.delete(node);
      this.#holders[holder].delete(node.toLowerCase());
      throw new FailureError(
        'refused',
        'Finesse refused to send live updates. Ask your administrator whether third-party clients may subscribe.',
        { detail: `${node}: ${(error as Error).message}` },
      );
    }
  }

  /** Never rejects: a subscription that stays behind only costs events that we ignore. */
  async unsubscribe(node: string, holder: Holder = 'desktop'): Promise<void> {
    const key = node.toLowerCase();
    if (!this.#holders[holder].delete(key) && holder === 'gadgets') return;
    if (!Object.values(this.#holders).some((held) => held.has(key))) await this.#leave(node);
  }

  /** Subscriptions outlive a session, so it unsubscribes first, within the time given. */
  async close(patienceMs: number): Promise<void> {
    if (!this.alive) return;
    this.#closing = true;
    const sayGoodbye = async (): Promise<void> => {
      await Promise.all([...this.#subscriptions.keys()].map((node) => this.#leave(node)));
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

  async #leave(node: string): Promise<void> {
    const request = this.#subscription('unsubscribe', node);
    this.#subscriptions.delete(node);
    await this.#ask(request).catch((error: Error) => {
      if (!(error instanceof FailureError)) {
        this.options.runtime.log(`Unsubscribing from ${node} was refused: ${error.message}`);
      }
    });
  }

  #subscription(verb: 'subscribe' | 'unsubscribe', node: string): Element {
    const attributes = {
      node,
      jid: String(this.#client.jid),
      subid: this.#subscriptions.get(node),
    };
    return subscriptionRequest(verb, this.options.pubSubDomain, attributes);
  }

  async #ask(iq: Element): Promise<Element> {
    this.#scope.signal.throwIfAborted();
    const heardAt = this.lastHeardAt;
    // A server that has said nothing at all since is out of reach, not at fault.
    return this.#inTime(this.#client.iqCaller.request(iq), () =>
      this.lastHeardAt === heardAt ? fellSilent() : streamFailure('no answer to iq'),
    );
  }

  #inTime<T>(work: Promise<T>, tooLate: () => FailureError): Promise<T> {
    const cancel = this.#deadline(STEP_TIMEOUT_MS, () => this.#lose(tooLate()));
    return unlessAborted(work, this.#scope.signal).finally(cancel);
  }

  #after(ms: number, run: () => void): Cancel {
    return schedule(this.options.runtime.clock, ms, this.#scope.signal, run);
  }

  /** Allows `ms` from now, or from the end of a wait that a rate limit imposes meanwhile. */
  #deadline(ms: number, missed: () => void): Cancel {
    const check = (): void => {
      const leftMs = this.#delayedUntil + ms - this.options.runtime.clock.now();
      if (leftMs > 0) cancel = this.#after(Math.min(leftMs, ms), check);
      else missed();
    };
    let cancel = this.#after(ms, check);
    return () => cancel();
  }

  /** XEP-0199. The server expects pings however busy the stream is, and anything heard answers one. */
  #schedulePing(): void {
    this.#after(PING_INTERVAL_MS, () => {
      const attributes = { type: 'get', id: 'ping', to: this.options.account.domain };
      this.#cancelPingTimeout ??= this.#deadline(PING_TIMEOUT_MS, () => this.#lose(fellSilent()));
      void this.#client.send(xml('iq', attributes, xml('ping', 'urn:xmpp:ping')));
      this.#schedulePing();
    });
  }

  #receive(element: Element): void {
    if (this.#scope.closed) return;
    this.lastHeardAt = this.options.runtime.clock.now();
    this.#cancelPingTimeout?.();
    this.#cancelPingTimeout = undefined;

    const from = String(element.attrs.from ?? '').toLowerCase();
    if (element.is('message')) {
      // Any user of the server can send us a message; only the pubsub service speaks for Finesse.
      if (this.#closing || from !== this.options.pubSubDomain.toLowerCase()) return;
      for (const item of publishedItems(element)) this.emit('item', item);
    } else if (element.is('presence')) {
      const { type = 'available' } = element.attrs;
      if (!from.startsWith('finesse@') || !['available', 'unavailable'].includes(type)) return;
      if (type === 'available') this.#finesseJids.add(from);
      else if (from.includes('/')) this.#finesseJids.delete(from);
      else this.#finesseJids.clear();
      this.emit('finesse', this.finesseAvailable);
    } else if (element.is('error')) {
      // Kept from the library, which would follow `see-other-host` with our password.
      const condition = element.getChildElements().find(({ name }) => name !== 'text');
      this.#lose(endedBy(condition?.name ?? 'stream error'));
    } else {
      this.#client.parser?.emit('element', element);
    }
  }

  #lose(error: FailureError): void {
    const wasAlive = this.alive;
    this.#scope.close(error);
    if (wasAlive) this.emit('lost', error);
  }
}
