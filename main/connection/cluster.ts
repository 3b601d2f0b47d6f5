import type { SignInForm } from '@common/commands';
import { FailureError, isFailure } from '@common/failure';
import type { Certificate, NodeHealth, NodeStatus } from '@common/model/connection';
import type { Credentials } from '../finesse/credentials';
import { isInService, type SystemInfo } from '../finesse/read-system-info';
import { getSystemInfo } from '../finesse/reads';
import { outOfService } from '../finesse/refusals';
import { Rest } from '../finesse/rest';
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
  guarded: GuardedNodes;
  dialer: Dialer;
  runtime: Runtime;
}

/** The one or two nodes: where they are, and how each last answered. */
export class Cluster {
  readonly identity = new Identity(this);
  readonly first: ClusterNode;
  second: ClusterNode | null;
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
  async probe(node: ClusterNode, signal: AbortSignal, { anonymous = false } = {}): Promise<Probe> {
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
        if (anonymous) throw new FailureError('forbidden', 'This node wants credentials.');
        await this.#reachBeforeSignOn(node, signal);
        return this.#withPassword(() => this.identity.credentials(http, null).then(ask));
      };
      const refused = (error: unknown): Promise<SystemInfo> => {
        if (!isFailure(error, 'forbidden')) throw error;
        guarded.add(node.url);
        return askAsUser();
      };
      const info = await (this.isGuarded ? askAsUser() : ask(null).catch(refused));
      const clockSample = {
        serverTime: info.currentTimestamp,
        askedAt,
        answeredAt: clock.monotonic(),
        localTime: clock.now(),
      };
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
    } else {
      node.health = isFailure(error, 'unreachable') ? 'unreachable' : 'out-of-service';
    }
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
  return { name, url, health: 'unknown', untrusted: [] };
}

export function statusOf({ name, url, health, untrusted }: ClusterNode): NodeStatus {
  return { name, url: url.origin, health: untrusted.length ? 'untrusted' : health };
}
