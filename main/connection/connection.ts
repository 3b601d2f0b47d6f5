import { EventEmitter, once } from 'node:events';
import { describeFailure, FailureError, isFailure, toFailure } from '@common/failure';
import type { User } from '@common/model/agent';
import type * as model from '@common/model/connection';
import { isInService } from '../finesse/read-system-info';
import { getUser } from '../finesse/reads';
import { untrusted } from '../net/trust';
import { backoffMs } from '../runtime/backoff';
import { cancelled, schedule, sleep, unlessAborted, type Cancel } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';
import { streamFailure } from '../xmpp/stream';
import { untrustedInCluster } from './certificates';
import { candidates, isProbe } from './choose-node';
import { statusOf, type Cluster, type ClusterNode, type Probe } from './cluster';
import { CredentialRetry } from './credential-retry';
import { Exposure } from './exposure';
import { HealthWatch } from './health-watch';
import { openLink, type Link } from './link';
import { Notifications, type Notification, type SkippedEvent } from './notifications';
import { ServerClock } from './server-clock';
import {
  isFinal,
  lossOfNotifications,
  needsTheUser,
  refusesCredentials,
  TRANSITIONS,
} from './transitions';
import { watchForWake } from './wake-watch';

/** A link that dies younger than this counts as a failed attempt, so that flapping backs off. */
const STABLE_MS = 1_000;
/** A move off a node in maintenance that fails is an outage for nothing, so it is tried seldom. */
const MOVE_RETRY_MS = 5 * 60_000;
/** After a silence, how long the old node's notification service has to answer, on a quick link. */
const SECOND_CHANCE_MS = 1_000;

export interface ConnectionOwner {
  /** A watcher leaves the user's own events to their desktop. */
  isWatcher: boolean;
  /** Sees the user before XMPP is opened in their name, and throws to prevent it. */
  admit(user: User): void;
  /** Signs in, subscribes and loads. The node counts as usable when this resolves. */
  synchronise(link: Link): Promise<void>;
  notified(notification: Notification): void;
  skipped(event: SkippedEvent): void;
  otherClientsChanged(): void;
  changed(): void;
  hasLiveCall(): boolean;
  /** The connection has given up, and closed itself. */
  stopped(why: FailureError): void;
}

/** The failover machine: keeps one usable link to one node, and is the only thing that retries. */
export class Connection {
  readonly serverClock: ServerClock;
  readonly exposure = new Exposure(() => this.#runtime.clock.monotonic());

  readonly #runtime: Runtime;
  readonly #lifetime = new Scope();
  /** Those opened ahead of the first sign-in. After a loss, any still unused are as dead as the rest. */
  readonly #firstSockets = new Scope(this.#lifetime.signal);
  readonly #notifications: Notifications;
  /** Ends at once on closing, where `#lifetime` waits for XMPP's goodbye. */
  readonly #open = new Scope();
  readonly #credentialRetry: CredentialRetry;
  readonly #moves = new EventEmitter().setMaxListeners(Infinity);
  #status: model.ConnectionStatus = 'offline';
  #home: ClusterNode;
  #outage: { loss: model.Loss; since: number } | null = null;
  #online: { link: Link; health: HealthWatch; since: number } | null = null;
  /** The link in use or being opened. Closing it is what drops the old node's late replies. */
  #linkScope = new Scope();
  #linkNode: ClusterNode;
  #round = new Scope();
  #pause = new Scope();
  #shortLinks = 0;
  #nextMoveAt = 0;
  #closed: Promise<void> | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly owner: ConnectionOwner,
  ) {
    this.#runtime = cluster.options.runtime;
    this.#home = this.#linkNode = cluster.first;
    this.serverClock = new ServerClock(this.#runtime.clock);
    this.#credentialRetry = new CredentialRetry(cluster, this.#open.signal, {
      canAsk: !owner.isWatcher,
      asking: () => this.#startWaiting(),
    });
    this.#notifications = new Notifications(cluster, this.#lifetime.signal, {
      isWatcher: owner.isWatcher,
    })
      .on('skipped', (event) => owner.skipped(event))
      .on('otherClients', () => owner.otherClientsChanged())
      .on('notification', (notification) => this.#onNotification(notification))
      .on('finesse', (node, up) => (up ? this.retryNow() : this.#lose(node, 'web-app')))
      .on('left', (node, since) => this.exposure.left(node.url.origin, since))
      .on('lost', (node, error) => {
        if (isFailure(error, 'rate-limited')) cluster.noteFailure(node, error);
        if (isFinal(error)) this.#stop(error);
        else this.#lose(node, lossOfNotifications(error), error);
      });
  }

  /** Null during an outage. */
  get link(): Link | null {
    return this.#online?.link ?? null;
  }

  get state(): model.Connection {
    const standby = this.cluster.otherThan(this.#home);
    const logoutAt = this.#outage && this.exposure.earliestLogout(this.#outage.since);
    return {
      status: this.#status,
      active: statusOf(this.#home),
      standby: standby && statusOf(standby),
      transport: this.#notifications.session?.transport ?? null,
      outage: this.#outage && {
        loss: this.#outage.loss,
        since: this.serverClock.at(this.#outage.since),
        signOutNotBefore: logoutAt === null ? null : this.serverClock.at(logoutAt),
      },
      untrusted: this.cluster.nodes.flatMap((node) => node.untrusted),
      passwordRefusal: this.#credentialRetry.refusal,
    };
  }

  /** Rejects if the connection closes first. */
  async whenOnline(): Promise<Link> {
    while (!this.link) await unlessAborted(once(this.#moves, 'online'), this.#lifetime.signal);
    return this.link;
  }

  /** Tries each node once. If it rejects, the connection is closed. */
  async open(): Promise<void> {
    this.#transition('connecting');
    // The probe's socket and XMPP's shake hands side by side.
    this.cluster.options.dialer.warm(this.#home.url, this.#firstSockets.signal);
    this.#notifications.warm(this.#home, this.#firstSockets.signal);
    try {
      await this.#tryNodes();
    } catch (error) {
      const needsConsent = isFailure(error, 'untrusted-certificate');
      const all = needsConsent ? await untrustedInCluster(this.cluster, this.#lifetime.signal) : [];
      await this.close();
      throw all.length ? untrusted(all) : error;
    }
    watchForWake(this.#runtime, this.#lifetime.signal, {
      socketsSuspect: () => this.reconnect(),
      networkGained: () => this.retryNow(),
      clockMoved: () => {
        this.owner.changed();
        // A paused virtual machine misses time on every clock, so the server is asked.
        void this.#online?.health.checkActive();
      },
    });
  }

  close(): Promise<void> {
    if (this.#closed) return this.#closed;
    for (const scope of [this.#open, this.#linkScope, this.#round, this.#pause]) scope.close();
    this.cluster.identity.close();
    this.#online = this.#outage = null;
    this.#closed = this.#notifications.close().finally(() => this.#lifetime.close());
    if (this.#status !== 'offline') this.#transition('offline');
    return this.#closed;
  }

  /** Ends the wait between two attempts. */
  retryNow(): void {
    this.#pause.close();
  }

  /** Carries on with this password, after the last was refused. Rejects if that try fails. */
  renewPassword(password: string): Promise<void> {
    return this.#credentialRetry.renew(password);
  }

  /** After a sleep or a network change, no open socket is worth waiting for. */
  reconnect(): void {
    if (this.#status === 'offline' || this.#status === 'connecting') return;
    this.#round.close();
    this.#notifications.drop();
    this.#lose(this.#linkNode, 'network');
    this.retryNow();
  }

  /** Looks at both nodes now, after a change that the user knows of. */
  recheck(): void {
    for (const node of this.cluster.nodes) node.untrusted = [];
    void this.#online?.health.checkStandby();
    this.retryNow();
    this.owner.changed();
  }

  leaveIfInMaintenance(): void {
    const now = this.#runtime.clock.monotonic();
    const isDue = this.#home.health === 'maintenance' && now >= this.#nextMoveAt;
    if (!this.#online || !isDue || !this.#hasRefuge || this.owner.hasLiveCall()) return;
    this.#nextMoveAt = now + MOVE_RETRY_MS;
    this.#lose(this.#home, 'maintenance');
  }

  #transition(to: model.ConnectionStatus): void {
    if (!TRANSITIONS[this.#status].includes(to)) {
      throw new Error(`The connection cannot go from ${this.#status} to ${to}`);
    }
    this.#status = to;
    this.#moves.emit(to);
    this.owner.changed();
  }

  #onNotification(notification: Notification): void {
    const { data } = notification;
    const node = this.#notifications.node;
    // Before the link can be lost: gadgets ignore what comes during an outage.
    this.owner.notified(notification);
    if (data.kind !== 'systemInfo' || !node) return;
    this.cluster.learnFrom(node, data.systemInfo);
    this.owner.changed();
    if (!isInService(data.systemInfo)) return this.#lose(node, 'cti');
    this.retryNow();
    if (data.systemInfo.inMaintenance) void this.#online?.health.checkStandby();
  }

  /** A web app or CTI loss leaves XMPP up: while that node sees us, it will force no logout. */
  #lose(node: ClusterNode, loss: model.Loss, cause?: FailureError): void {
    if (node !== this.#linkNode) return;
    this.#firstSockets.close();
    const lost = new FailureError('unreachable', 'The connection to Finesse was lost.');
    // A link that was still being opened fails with the cause, which names the step.
    this.#linkScope.close(this.#online ? lost : (cause ?? lost));
    if (!this.#online) return this.owner.changed();

    const now = this.#runtime.clock.monotonic();
    const why = cause ? `: ${describeFailure(cause.failure)}` : '';
    this.#runtime.log(`Lost ${this.#home.url.origin} (${loss})${why}`);
    this.#shortLinks = now - this.#online.since < STABLE_MS ? this.#shortLinks + 1 : 0;
    // Whatever ends the link, events may have stopped coming some time before.
    this.#outage = { loss, since: loss === 'maintenance' ? now : this.#notifications.lastHeardAt };
    this.#online = null;
    this.#transition('recovering');
    void this.#recover(cause);
  }

  async #recover(cause: unknown): Promise<void> {
    const flaps = this.#shortLinks - 1;
    if (flaps > 0) await this.#wait(flaps - 1);
    for (let failures = 0; this.#status !== 'offline'; failures++) {
      if (refusesCredentials(cause)) {
        if (this.#outage) this.#outage.loss = 'credentials';
        if (!(await this.#credentialRetry.permit(cause))) return this.#stop(cause);
      }
      try {
        return await this.#tryNodes();
      } catch (error) {
        cause = error;
      }
      if (refusesCredentials(cause) || isFailure(cause, 'cancelled')) continue;
      if (isFinal(cause)) return this.#stop(cause);
      this.#credentialRetry.settle(cause);
      this.#startWaiting();
      await this.#wait(failures);
    }
  }

  #startWaiting(): void {
    if (this.#status === 'recovering') this.#transition('waiting');
    else this.owner.changed();
  }

  async #wait(failures: number): Promise<void> {
    if (this.#status === 'offline') return;
    this.#pause = new Scope();
    const { clock, random } = this.#runtime;
    // Being cut short is how a wait learns that it is time to try again.
    await sleep(clock, backoffMs(failures, random), this.#pause.signal).catch(() => undefined);
  }

  /** One round: each node that is in service gets one attempt. */
  async #tryNodes(): Promise<void> {
    const round = (this.#round = new Scope());
    const mayLeave = !this.owner.hasLiveCall();
    const other = this.#credentialRetry.prefersOtherNode && this.cluster.otherThan(this.#home);
    const preferred = other || this.#home;
    const failures: unknown[] = [];
    try {
      for await (const candidate of candidates(this.cluster, preferred, mayLeave, round.signal)) {
        const failure = isProbe(candidate) ? await this.#use(candidate) : candidate;
        if (!failure) return;
        if (round.closed) throw cancelled();
        if (isFinal(failure)) throw failure;
        if (this.#status === 'connecting' && needsTheUser(failure)) throw failure;
        failures.push(failure);
      }
      // "Out of service" on one node says more than "unreachable" on the other.
      throw failures.find((failure) => !isFailure(failure, 'unreachable')) ?? failures[0];
    } finally {
      round.close();
    }
  }

  /** Goes online on this node, or returns why it cannot. */
  async #use(probe: Probe): Promise<Error | null> {
    const { node } = probe;
    if (this.#round.closed) return cancelled();
    const scope = (this.#linkScope = new Scope());
    this.#linkNode = node;
    const isWarm = this.#status === 'connecting' && node === this.#home;
    if (!isWarm) this.#notifications.warm(node, scope.signal);
    const silence = streamFailure('no answer');
    const stopWatching = this.#limitSecondChance(probe, scope, silence);
    try {
      const link = await openLink(probe, {
        cluster: this.cluster,
        notifications: this.#notifications,
        admit: (user) => this.owner.admit(user),
        onTrouble: (error) => this.#onRestTrouble(error),
        isSigningIn: () => this.#status === 'connecting',
        persist: node === this.#home && this.#status === 'recovering',
        signal: scope.signal,
      }).finally(stopWatching);
      this.cluster.settleOn(probe);
      this.serverClock.observe(probe.clockSample);
      this.exposure.returned(node.url.origin);
      await unlessAborted(this.owner.synchronise(link), scope.signal);
      scope.signal.throwIfAborted();
      this.#goOnline(node, link);
      return null;
    } catch (cause) {
      const { reason } = scope.signal;
      const error: unknown = reason === silence || isFinal(reason) ? reason : cause;
      scope.close();
      this.#runtime.log(`Cannot use ${node.url.origin}: ${describeFailure(toFailure(error))}`);
      if (!isFailure(error, 'cancelled')) this.cluster.noteFailure(node, error);
      return error as Error;
    }
  }

  /** Where only the notifications fell silent, waiting out their deadlines would keep us from a sound standby. */
  #limitSecondChance(
    { node, clockSample }: Probe,
    scope: Scope,
    silence: FailureError,
  ): Cancel | undefined {
    const isAfterSilence = this.#status === 'recovering' && this.#outage?.loss === 'network';
    if (!isAfterSilence || node !== this.#home) return undefined;
    // Opening a stream takes a round trip or two more than SystemInfo did.
    const patienceMs = Math.max(
      SECOND_CHANCE_MS,
      3 * (clockSample.answeredAt - clockSample.askedAt),
    );
    return schedule(this.#runtime.clock, patienceMs, scope.signal, () => {
      if (this.#hasRefuge && !this.#notifications.isAnswering) scope.close(silence);
    });
  }

  get #hasRefuge(): boolean {
    const standby = this.cluster.otherThan(this.#home);
    return standby !== null && statusOf(standby).health === 'in-service';
  }

  #goOnline(node: ClusterNode, link: Link): void {
    const health: HealthWatch = new HealthWatch(this.cluster, node, link.signal, {
      activeAnswered: ({ clockSample }) => {
        this.serverClock.observe(clockSample);
        this.owner.changed();
      },
      failed: (error) => {
        if (isFinal(error)) this.#onRestTrouble(error);
        else this.#lose(node, isFailure(error, 'unreachable') ? 'network' : 'web-app', error);
      },
      standbyRefused: () => {
        this.cluster.forgetRefusal();
        // The node in use says whether the password is at fault, and its failure is heard as any other.
        if (this.cluster.isGuarded) getUser(link.rest, link.loginId).catch(() => undefined);
        else void health.checkActive();
      },
      hasNoNotifications: (standby) => this.#notifications.isDownOn(standby, link.signal),
      standbyChecked: () => {
        this.owner.changed();
        this.leaveIfInMaintenance();
      },
    });
    node.untrusted = [];
    node.lacksNotifications = false;
    this.cluster.forgetRefusal();
    this.#credentialRetry.settle();
    this.#home = node;
    this.#outage = null;
    this.#online = { link, health, since: this.#runtime.clock.monotonic() };
    this.#notifications.session?.clearLeftovers();
    this.#transition('online');
  }

  /** One failed request is no reason to leave, but it is one to ask the node how it is. */
  #onRestTrouble(error: FailureError): void {
    if (!refusesCredentials(error)) void this.#online?.health.checkActive();
    else if (this.#online) this.#lose(this.#home, 'credentials', error);
    else this.#linkScope.close(error);
  }

  #stop(why: FailureError): void {
    if (this.#status === 'offline') return;
    if (this.#status === 'connecting') return this.#linkScope.close(why);
    void this.close();
    this.owner.stopped(why);
  }
}
