import type { SignInForm } from '@common/commands';
import { FailureError, isFailure } from '@common/failure';
import type { Certificate, NodeHealth, NodeStatus } from '@common/model/connection';
import type { Credentials } from '../finesse/credentials';
import { isInService, type SystemInfo } from '../finesse/read-system-info';
import { getSystemInfo } from '../finesse/reads';
import { outOfService } from '../finesse/refusals';
import { Rest } from '../finesse/rest';
import { UnrecognisedRefusal } from '../finesse/rest-errors';
import type { Dialer } from '../net/dialer';
import type { HttpClient } from '../net/http-client';
import { NodeClient } from '../net/node-client';
import { Pause, RateLimited } from '../net/rate-limit';
import { onAbort, waitAtMost } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';
import { isPermitted, membership, notificationUrls, parseServer } from './endpoints';
import type { GuardedNodes } from './guarded-nodes';
import { Identity, type SignOnPrompt } from './identity';
import { hasMemberAt, isSameCluster, NotPaired, pairUnchecked, rulesOut } from './pair';
import type { ClockSample } from './server-clock';

const PROBE_TIMEOUT_MS = 5_000;
/** How long a silent node may keep a password that has worked from being tried on the other. */
const PASSWORD_TURN_MS = 1_000;
/** A refused upgrade counts towards the proxy's block, as a wrong password does. */
const UPGRADE_RETRY_MS = 5 * 60_000;

export interface ClusterNode {
  name: NodeStatus['name'];
  url: URL;
  health: NodeHealth;
  /** What waits for the user's consent before this node can be used. */
  untrusted: Certificate[];
  /** Its notification service was down when last tried, which SystemInfo does not show. */
  lacksNotifications: boolean;
}

/** A node that has just said that it is in service. */
export interface Probe {
  node: ClusterNode;
  info: SystemInfo;
  clockSample: ClockSample;
  /** Its connection, which closes with the probe's signal unless it is handed to another here. */
  adopt(signal: AbortSignal): HttpClient;
}

export interface ClusterOptions {
  form: SignInForm;
  /** Empty with single sign-on. */
  password: string;
  /** Absent where the host cannot show the identity provider's page. */
  promptSignOn?: SignOnPrompt;
  /** The peer found at an earlier sign-in, for when the named node is down at this one. */
  rememberedPeer: string | undefined;
  /** The machine's policy names the nodes, which vouches for their being a pair. */
  areNodesLocked?: boolean;
  guarded: GuardedNodes;
  dialer: Dialer;
  runtime: Runtime;
}

interface ProbeOptions {
  /** Sends no credentials, even if the node asks for them. */
  anonymous?: boolean;
  /** No link is about to be opened on it. */
  isStandby?: boolean;
}

/** The one or two nodes: where they are, and how each last answered. */
export class Cluster {
  readonly identity = new Identity(this);
  readonly first: ClusterNode;
  second: ClusterNode | null;
  /** Set once either node is found to belong to another cluster. */
  mismatch: NotPaired | undefined;
  /** From the first node to answer or be used. Every later answer must be from the same cluster. */
  #known: SystemInfo | undefined;
  #firstProbed: Promise<unknown> = Promise.resolve();
  readonly #paired = new Set<ClusterNode>();
  #hasAnsweredAnonymously = false;
  #passwordTurn: Promise<unknown> = Promise.resolve();
  #passwordRefusal: FailureError | undefined;
  #passwordHasWorked = false;
  /** By origin. */
  readonly #pauses = new Map<string, Pause>();
  readonly #upgradeRefusals = new Map<ClusterNode, { error: FailureError; at: number }>();

  constructor(readonly options: ClusterOptions) {
    const { form, rememberedPeer } = options;
    this.first = unprobed('A', parseServer(form.server, form.allowPlainHttp));
    this.second = null;
    if (form.secondary) this.#setSecond(parseServer(form.secondary, form.allowPlainHttp));
    else if (rememberedPeer) this.#setSecond(new URL(rememberedPeer));
  }

  get nodes(): ClusterNode[] {
    return this.second ? [this.first, this.second] : [this.first];
  }

  /** The second node, if the first named it or it was seen to be in the same cluster. */
  get peer(): ClusterNode | null {
    const { second } = this;
    return second && (!this.options.form.secondary || this.#paired.has(second)) ? second : null;
  }

  otherThan(node: ClusterNode): ClusterNode | null {
    return node === this.first ? this.second : this.first;
  }

  /** Reverse proxies come in pairs, so one node's refusal is taken for the other's too. */
  get isGuarded(): boolean {
    return this.nodes.some(({ url }) => this.options.guarded.has(url));
  }

  notificationUrls(node: ClusterNode): URL[] {
    return notificationUrls(node.url, this.options.form, this.isGuarded);
  }

  noteUpgradeRefused(node: ClusterNode, error: FailureError): void {
    this.#upgradeRefusals.set(node, { error, at: this.options.runtime.clock.monotonic() });
  }

  /** Set while it is too soon to try WebSocket on this node again. */
  upgradeRefusal(node: ClusterNode): FailureError | undefined {
    const { error, at = 0 } = this.#upgradeRefusals.get(node) ?? {};
    return this.options.runtime.clock.monotonic() - at < UPGRADE_RETRY_MS ? error : undefined;
  }

  clientFor(node: ClusterNode, signal: AbortSignal): HttpClient {
    const { dialer, runtime } = this.options;
    return new NodeClient(node.url, dialer, runtime.clock, signal, this.#pauseOf(node));
  }

  /** Asks on a new connection, since an old one proves nothing about the network as it is now. */
  probe(node: ClusterNode, signal: AbortSignal, options: ProbeOptions = {}): Promise<Probe> {
    const probing = this.#probe(node, signal, options);
    if (node === this.first) this.#firstProbed = probing.catch(() => undefined);
    return probing;
  }

  /** Call when a node is about to be used. The other must then belong to its cluster. */
  settleOn({ info }: Probe): void {
    this.#known ??= info;
  }

  /** Lets the credentials be sent again, after a refusal. */
  forgetRefusal(): void {
    this.#passwordRefusal = undefined;
  }

  async #probe(node: ClusterNode, signal: AbortSignal, options: ProbeOptions): Promise<Probe> {
    const { guarded, runtime } = this.options;
    const { clock } = runtime;
    const scope = new Scope();
    const release = onAbort(signal, () => scope.close());
    const http = this.clientFor(node, scope.signal);
    const adopt = (owner: AbortSignal): HttpClient => {
      release();
      onAbort(owner, () => scope.close(owner.reason as Error));
      return http;
    };
    try {
      let askedAt = 0;
      const ask = (credentials: Credentials | null): Promise<SystemInfo> => {
        askedAt = clock.monotonic();
        return getSystemInfo(new Rest(http, credentials), { timeoutMs: PROBE_TIMEOUT_MS });
      };
      const askAsUser = async (): Promise<SystemInfo> => {
        if (options.anonymous) throw new FailureError('forbidden', 'This node wants credentials.');
        await this.#requirePair(node);
        await this.#reachBeforeSignOn(node, signal);
        return this.#withPassword(() => this.identity.credentials(http, null).then(ask));
      };
      const answered = (info: SystemInfo): SystemInfo => {
        this.#hasAnsweredAnonymously = true;
        return info;
      };
      const refused = async (error: unknown): Promise<SystemInfo> => {
        if (!isFailure(error, 'forbidden')) throw error;
        // A cluster that wanted no credentials a moment ago may only be behind a firewall's page.
        const isSudden = this.#hasAnsweredAnonymously;
        if (isSudden && options.isStandby) throw error;
        if (!isSudden) guarded.add(node.url);
        const info = await askAsUser();
        guarded.add(node.url);
        return info;
      };
      const info = await (this.isGuarded ? askAsUser() : ask(null).then(answered, refused));
      const clockSample = {
        serverTime: info.currentTimestamp,
        askedAt,
        answeredAt: clock.monotonic(),
        localTime: clock.now(),
      };
      await this.#requirePair(node, info);
      this.learnFrom(node, info);
      if (!isInService(info)) throw outOfService(node.url, info.statusReason || info.status);
      return { node, info, clockSample, adopt };
    } catch (error) {
      if (!signal.aborted) this.noteFailure(node, error);
      throw error;
    }
  }

  learnFrom(node: ClusterNode, info: SystemInfo): void {
    if (!isInService(info)) node.health = 'out-of-service';
    else node.health = info.inMaintenance ? 'maintenance' : 'in-service';

    const member = membership(node.url, info);
    if (!member) return;
    if (member.peer && node === this.first && !this.options.form.secondary) {
      this.#setSecond(member.peer);
    }
    node.name = member.isSecondary ? 'B' : 'A';
    const other = this.otherThan(node);
    if (other) other.name = member.isSecondary ? 'A' : 'B';
  }

  noteFailure(node: ClusterNode, error: unknown): void {
    if (isFailure(error, 'untrusted-certificate')) {
      node.health = 'untrusted';
      node.untrusted = error.failure.certificates ?? [];
    } else if (error instanceof RateLimited) {
      node.health = 'rate-limited';
      this.#pauseOf(node).begin(error.limit);
    } else if (error instanceof NotPaired) {
      node.health = 'not-paired';
      this.mismatch = error;
    } else if (
      error instanceof UnrecognisedRefusal ||
      isFailure(error, 'unreachable', 'forbidden')
    ) {
      node.health = 'unreachable';
    } else if (!isFailure(error, 'wrong-password', 'locked-out')) {
      node.health = 'out-of-service';
      node.lacksNotifications ||= isFailure(error, 'notifications-unavailable');
    }
  }

  /** Without `info`, the node will give none until it is sent the credentials. */
  async #requirePair(node: ClusterNode, info?: SystemInfo): Promise<void> {
    const { first, second } = this;
    if (node === first) this.#known ??= info;
    if (!second || (node !== second && (node !== first || !info))) return;

    const namesFirst = info && hasMemberAt(info, first.url);
    if (!this.#known && !namesFirst) await this.#firstProbed;
    const known = this.#known;
    if (known) {
      const isStranger = info ? !isSameCluster(known, info) : rulesOut(known, first.url, node.url);
      if (isStranger) throw new NotPaired(node.url, (node === first ? second : first).url);
    } else if (!namesFirst) {
      if (this.#isVouchedFor(second)) return;
      throw pairUnchecked(second.url, first.url);
    }
    if (info) this.#paired.add(node);
  }

  #isVouchedFor({ url }: ClusterNode): boolean {
    const { rememberedPeer, areNodesLocked = false } = this.options;
    return areNodesLocked || url.origin === rememberedPeer;
  }

  /** Probes run side by side, but take turns with the password, so that a wrong one costs one try. */
  #withPassword<T>(ask: () => Promise<T>): Promise<T> {
    const turn = this.#passwordHasWorked
      ? waitAtMost(this.options.runtime.clock, PASSWORD_TURN_MS, this.#passwordTurn)
      : this.#passwordTurn;
    const answer = turn.then(() => {
      if (this.#passwordRefusal) throw this.#passwordRefusal;
      return ask();
    });
    this.#passwordTurn = answer.then(
      () => (this.#passwordHasWorked = true),
      (error: unknown) => {
        if (isFailure(error, 'wrong-password', 'locked-out')) this.#passwordRefusal = error;
      },
    );
    return answer;
  }

  /** The sign-on window must not be opened on a node that is down or untrusted. */
  async #reachBeforeSignOn({ url }: ClusterNode, signal: AbortSignal): Promise<void> {
    const { form, dialer } = this.options;
    if (form.singleSignOn && !this.identity.usesSignOn) (await dialer.dial(url, signal)).destroy();
  }

  #pauseOf({ url: { origin } }: ClusterNode): Pause {
    const pause = this.#pauses.get(origin) ?? new Pause(this.options.runtime.clock);
    this.#pauses.set(origin, pause);
    return pause;
  }

  #setSecond(url: URL): void {
    const isNew = !this.nodes.some((node) => node.url.origin === url.origin);
    if (isNew && isPermitted(url, this.options.form.allowPlainHttp)) {
      this.second = unprobed('B', url);
    }
  }
}

export function unprobed(name: ClusterNode['name'], url: URL): ClusterNode {
  return { name, url, health: 'unknown', untrusted: [], lacksNotifications: false };
}

export function statusOf(node: ClusterNode): NodeStatus {
  const { name, url, untrusted, lacksNotifications } = node;
  const health =
    node.health === 'in-service' && lacksNotifications ? 'no-notifications' : node.health;
  return { name, url: url.origin, health: untrusted.length ? 'untrusted' : health };
}
