import type { SignInForm } from '@common/commands';
import { isFailure } from '@common/failure';
import type { Certificate, NodeHealth, NodeStatus } from '@common/model/connection';
import type { Credentials } from '../finesse/credentials';
import { isInService, type SystemInfo } from '../finesse/read-system-info';
import { getSystemInfo } from '../finesse/reads';
import { outOfService } from '../finesse/refusals';
import { Rest } from '../finesse/rest';
import type { Dialer } from '../net/dialer';
import { HttpClient } from '../net/http-client';
import { onAbort } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';
import { isPermitted, membership, notificationUrls, parseServer } from './endpoints';
import { Identity, type SignOnPrompt } from './identity';
import type { ClockSample } from './server-clock';

const PROBE_TIMEOUT_MS = 5_000;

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
  dialer: Dialer;
  runtime: Runtime;
}

/** The one or two nodes: where they are, and how each last answered. */
export class Cluster {
  readonly identity = new Identity(this);
  readonly first: ClusterNode;
  second: ClusterNode | null;
  /** Rejects, for good, once the password has been refused. */
  #passwordTurn: Promise<unknown> = Promise.resolve();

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

  notificationUrls(node: ClusterNode): URL[] {
    return notificationUrls(node.url, this.options.form);
  }

  /** Asks on a new connection, since an old one proves nothing about the network as it is now. */
  async probe(node: ClusterNode, signal: AbortSignal, { anonymous = false } = {}): Promise<Probe> {
    const { dialer, runtime } = this.options;
    const { clock } = runtime;
    const scope = new Scope();
    const release = onAbort(signal, () => scope.close());
    const http = new HttpClient(node.url, dialer, clock, scope.signal);
    const adopt = (owner: AbortSignal): HttpClient => {
      release();
      onAbort(owner, () => scope.close(owner.reason as Error));
      return http;
    };
    try {
      let askedAt = 0;
      const ask = (credentials: Credentials | null): Promise<SystemInfo> => {
        askedAt = clock.now();
        return getSystemInfo(new Rest(http, credentials), { timeoutMs: PROBE_TIMEOUT_MS });
      };
      const info = await ask(null).catch((error) => {
        // The 12.6 reverse proxy wants credentials even here.
        if (anonymous || !isFailure(error, 'forbidden')) throw error;
        return this.#withPassword(() => this.identity.credentials(http, null).then(ask));
      });
      const clockSample = { serverTime: info.currentTimestamp, askedAt, answeredAt: clock.now() };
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
    } else {
      node.health = isFailure(error, 'unreachable') ? 'unreachable' : 'out-of-service';
    }
  }

  /** Probes run side by side, but take turns with the password, so that a wrong one costs one try. */
  #withPassword<T>(ask: () => Promise<T>): Promise<T> {
    const answer = this.#passwordTurn.then(ask);
    this.#passwordTurn = answer.catch((error: unknown) => {
      if (isFailure(error, 'wrong-password', 'locked-out')) throw error;
    });
    this.#passwordTurn.catch(() => undefined);
    return answer;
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
