import { EventEmitter } from 'node:events';
import { describeFailure, FailureError, isFailure, toFailure } from '@common/failure';
import type { Element } from '@xmpp/xml';
import { readNotification, type Update } from '../finesse/read-payload';
import { addressOf } from '../net/address';
import { HttpClient } from '../net/http-client';
import { NetworkError } from '../net/network-error';
import { Pause } from '../net/rate-limit';
import { onAbort } from '../runtime/clock';
import { randomId } from '../runtime/runtime';
import { Scope } from '../runtime/scope';
import type { Login } from '../xmpp/client';
import { RESOURCE_PREFIX } from '../xmpp/leftovers';
import type { PublishedItem } from '../xmpp/pubsub';
import { XmppSession } from '../xmpp/session';
import { AnnouncedOutage, isNotFound, streamFailure } from '../xmpp/stream';
import type { Subscribed } from '../xmpp/subscriptions';
import { UpgradeRefused } from '../xmpp/websocket';
import type { Cluster, ClusterNode, Probe } from './cluster';
import { isWebSocket } from './endpoints';

/** Enough for two round trips on a WAN, without slowing a failover much. */
const GOODBYE_WHEN_SWITCHING_MS = 400;
const GOODBYE_WHEN_CLOSING_MS = 2_000;
const CHECK_TIMEOUT_MS = 5_000;

/** An event, with the pubsub node that it came on. */
export interface Notification extends Update {
  node: string;
  /** As it came, for gadgets. */
  item: Element;
}

/** An event that could not be used. */
export interface SkippedEvent {
  node: string;
  /** Set if that is because it did not come from Finesse's pubsub service. */
  sender?: string;
}

interface Events {
  notification: [Notification];
  skipped: [SkippedEvent];
  otherClients: [];
  finesse: [node: ClusterNode, available: boolean];
  /** The session ended by itself. */
  lost: [node: ClusterNode, error: FailureError];
  /** However the session ended, the node no longer sees us, and may have stopped at this time. */
  left: [node: ClusterNode, since: number];
}

/** Owns the one XMPP session. It ends the old before it opens a new: Finesse supports no more. */
export class Notifications extends EventEmitter<Events> {
  #held: { node: ClusterNode; session: XmppSession } | null = null;
  #previous: XmppSession | undefined;
  /** The session in use, or the one being opened. */
  #latest: XmppSession | undefined;
  /** Which of the endpoints worked last. The two nodes run the same release. */
  #lastEndpoint: number | undefined;
  /** Distinct for each running copy, so that two never evict each other; stable across reconnects. */
  readonly #resource: string;
  /** What outlasts a session on each node. */
  readonly #kept = new Map<ClusterNode, { subscribed: Subscribed; outage: Pause }>();

  constructor(
    private readonly cluster: Cluster,
    private readonly signal: AbortSignal,
    private readonly options: { isWatcher: boolean },
  ) {
    super();
    this.#resource = RESOURCE_PREFIX + randomId(cluster.options.runtime.random);
  }

  get session(): XmppSession | undefined {
    return this.#held?.session;
  }

  get node(): ClusterNode | undefined {
    return this.#held?.node;
  }

  /** When any session last heard from its node. */
  get lastHeardAt(): number {
    return (this.#held?.session ?? this.#previous)?.lastHeardAt ?? 0;
  }

  /** Whether the session in use, or being opened, has heard XMPP from its node. */
  get isAnswering(): boolean {
    return Boolean(this.#latest?.alive && this.#latest.answered);
  }

  /** Asks another node's service for a page, because no second session may be opened. */
  async isDownOn(node: ClusterNode, signal: AbortSignal): Promise<boolean> {
    const { dialer, runtime } = this.cluster.options;
    if (this.#keptFor(node).outage.limit) return true;
    const endpoint = this.cluster.notificationUrls(node)[this.#lastEndpoint ?? 0] ?? node.url;
    const origin = new URL(`${node.url.protocol}//${endpoint.host}`);
    const scope = new Scope(signal);
    return new HttpClient(origin, dialer, runtime.clock, scope.signal)
      .send({ method: 'GET', path: '/http-bind/', headers: {}, timeoutMs: CHECK_TIMEOUT_MS })
      .then(
        ({ status }) => [502, 503, 504].includes(status),
        (error: unknown) => isFailure(error, 'unreachable'),
      )
      .finally(() => scope.close());
  }

  /** Opens the sockets that `attach` will want. Nothing is sent on them. */
  warm(node: ClusterNode, signal: AbortSignal): void {
    if (this.#held?.node === node) return;
    this.cluster.notificationUrls(node).forEach((url, index) => {
      if (index !== (this.#lastEndpoint ?? index)) return;
      // BOSH holds one request open while it sends on another.
      const sockets = url.protocol.startsWith('ws') ? 1 : 2;
      for (let made = 0; made < sockets; made++) this.cluster.options.dialer.warm(url, signal);
    });
  }

  /** Reuses the session that is held to this node, if there is one. */
  async attach(probe: Probe, login: Login, attempt: AbortSignal): Promise<XmppSession> {
    if (this.#held?.node === probe.node && this.#held.session.alive) {
      this.#held.session.resume();
      return this.#held.session;
    }
    await this.#release(GOODBYE_WHEN_SWITCHING_MS);
    const session = await this.#open(probe, login, attempt);
    this.#held = { node: probe.node, session };
    session.on('finesse', (available) => this.emit('finesse', probe.node, available));
    session.on('otherClients', () => this.emit('otherClients'));
    session.once('lost', (error) => {
      if (error instanceof AnnouncedOutage) this.#keptFor(probe.node).outage.begin(error.limit);
      this.drop();
      this.emit('lost', probe.node, error);
    });
    return session;
  }

  /** Lets go of a session that a sleep or a network change has probably killed. */
  drop(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = null;
    this.#previous = held.session;
    held.session.drop();
    this.emit('left', held.node, held.session.lastHeardAt);
  }

  close(): Promise<void> {
    return this.#release(GOODBYE_WHEN_CLOSING_MS);
  }

  #keptFor(node: ClusterNode): { subscribed: Subscribed; outage: Pause } {
    const { clock } = this.cluster.options.runtime;
    const kept = this.#kept.get(node) ?? { subscribed: new Map(), outage: new Pause(clock) };
    this.#kept.set(node, kept);
    return kept;
  }

  async #release(patienceMs: number): Promise<void> {
    await this.#held?.session.close(patienceMs);
    this.drop();
  }

  async #open({ node, info }: Probe, login: Login, attempt: AbortSignal): Promise<XmppSession> {
    const { dialer, runtime } = this.cluster.options;
    const account = { login, domain: info.xmppDomain, resource: this.#resource };
    const urls = this.cluster.notificationUrls(node);
    const { subscribed, outage } = this.#keptFor(node);
    const pubSubDomain = info.xmppPubSubDomain;
    const options = { ...this.options, account, pubSubDomain, subscribed, dialer, runtime };
    const failures: string[] = [];
    const unreachable = new Set<string>();
    // A reverse proxy counts a refused upgrade against the office, so an outage must not cause one.
    let mayUpgrade = !this.cluster.isGuarded || urls.every(isWebSocket);

    for (const index of new Set([this.#lastEndpoint ?? 0, ...urls.keys()])) {
      const url = urls[index];
      if (!url || unreachable.has(addressOf(url))) continue;
      const isAllowed = mayUpgrade || index === this.#lastEndpoint;
      if (isWebSocket(url) && (!isAllowed || this.cluster.upgradeRefusal(node))) continue;
      const { limit } = outage;
      if (limit) throw new AnnouncedOutage(limit);
      attempt.throwIfAborted();
      const session = new XmppSession({ ...options, url }, this.signal)
        .on('item', (item) => this.#read(item))
        .on('unknownSender', (name, sender) => this.emit('skipped', { node: name, sender }));
      this.#latest = session;
      const keep = onAbort(attempt, () => session.drop());
      try {
        await session.open();
        this.#lastEndpoint = index;
        return session;
      } catch (error) {
        session.drop();
        if (error instanceof AnnouncedOutage) outage.begin(error.limit);
        if (session.answered) throw error;
        mayUpgrade ||= this.#lastEndpoint === undefined && isNotFound(error);
        if (isFailure(error, 'untrusted-certificate', 'rate-limited', 'cancelled')) throw error;
        if (error instanceof UpgradeRefused) this.cluster.noteUpgradeRefused(node, error);
        if (error instanceof NetworkError && !error.sent) unreachable.add(addressOf(url));
        failures.push(`${url.href}: ${toFailure(error).detail}`);
      } finally {
        keep();
      }
    }
    const refusal = urls.every(isWebSocket) && this.cluster.upgradeRefusal(node);
    throw refusal || streamFailure(failures.join('; '));
  }

  #read({ node, notification }: PublishedItem): void {
    let update: Update;
    try {
      update = readNotification(notification);
    } catch (error) {
      const why = describeFailure(toFailure(error));
      this.cluster.options.runtime.log(`Skipped a notification on ${node}: ${why}`);
      return void this.emit('skipped', { node });
    }
    this.emit('notification', Object.assign(update, { node, item: notification }));
    // A gadget may understand it, but whatever it changed is news to us.
    if (update.data.kind === 'unknown') this.emit('skipped', { node });
  }
}
