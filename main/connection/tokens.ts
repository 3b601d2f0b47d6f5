import { describeFailure, FailureError, isFailure, toFailure } from '@common/failure';
import type { CookieJar } from 'tough-cookie';
import type { Credentials } from '../finesse/credentials';
import { refreshGrant } from '../finesse/refresh-grant';
import type { Grant } from '../finesse/sign-on';
import { HttpClient, type HttpReply, type HttpRequest } from '../net/http-client';
import { backoffMs } from '../runtime/backoff';
import { schedule, type Cancel } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import type { Cluster, ClusterNode } from './cluster';

const REFRESH_AT = 0.75;
/** Past this share of its life, a token might expire on its way to the server. */
const SPENT_AT = 0.95;
/** A timer takes no more than 2³¹ ms, and refreshing early does no harm. */
const LONGEST_LIFE_MS = 7 * 24 * 3_600_000;

/** Keeps a single sign-on token alive. Either node refreshes it, so a failover asks nothing. */
export class Tokens implements Credentials {
  /** Whoever answered the identity provider, who need not be the one that the form named. */
  id: string;
  refusals = 0;
  #grant: Grant;
  #spentAt = 0;
  #refreshing: Promise<void> | undefined;
  #cancelTimer: Cancel | undefined;

  constructor(
    private readonly cluster: Cluster,
    grant: Grant,
    private readonly cookies: CookieJar,
    private readonly signal: AbortSignal,
    /** Hears that the token will not be renewed, and how long it can still be used. */
    private readonly onLapsing: (remainingMs: number) => void,
  ) {
    this.id = grant.user_id || cluster.options.form.id;
    this.#grant = grant;
    this.#hold(grant);
  }

  /** After a sleep or a long outage, the token is refreshed before anything is sent with it. */
  async secret(): Promise<string> {
    if (this.cluster.options.runtime.clock.monotonic() >= this.#spentAt) await this.#refresh();
    return this.#grant.token;
  }

  authorization(token: string): string {
    return `Bearer ${token}`;
  }

  async replace(refused: string): Promise<void> {
    if (refused === this.#grant.token) await this.#refresh();
  }

  #hold(grant: Grant): void {
    const lifeMs = Math.min(grant.expires_in * 1000, LONGEST_LIFE_MS);
    this.#grant = grant;
    this.#spentAt = this.cluster.options.runtime.clock.monotonic() + lifeMs * SPENT_AT;
    this.#refreshIn(lifeMs * REFRESH_AT, 0);
  }

  #refreshIn(delayMs: number, failures: number): void {
    const { clock, random, log } = this.cluster.options.runtime;
    const failed = (error: unknown): void => {
      if (this.signal.aborted) return;
      if (failures === 0) log(`The token was not refreshed: ${describeFailure(toFailure(error))}`);
      // After a refusal the token serves out its time, and the next request ends the session.
      if (isFailure(error, 'wrong-password'))
        return this.onLapsing(this.#spentAt - clock.monotonic());
      this.#refreshIn(backoffMs(failures, random), failures + 1);
    };
    this.#cancelTimer?.();
    this.#cancelTimer = schedule(
      clock,
      delayMs,
      this.signal,
      () => void this.#refresh().catch(failed),
    );
  }

  #refresh(): Promise<void> {
    return (this.#refreshing ??= this.#askNodes().finally(() => (this.#refreshing = undefined)));
  }

  async #askNodes(): Promise<void> {
    const isOut = ({ health }: ClusterNode): number => Number(health !== 'in-service');
    const failures: unknown[] = [];
    for (const node of this.cluster.nodes.sort((a, b) => isOut(a) - isOut(b))) {
      try {
        return this.#hold(await this.#ask(node));
      } catch (error) {
        failures.push(error);
      }
    }
    const refusal = failures.find((error) => isFailure(error, 'wrong-password'));
    if (refusal) throw refusal;
    // As it stands, a lost reply would pass for that of the request that is waiting for the token.
    const message = 'Your single sign-on cannot be renewed just now. Try again in a moment.';
    throw new FailureError('out-of-service', message, {
      detail: describeFailure(toFailure(failures[0])),
    });
  }

  #ask(node: ClusterNode): Promise<Grant> {
    const { url } = node;
    const { dialer, runtime } = this.cluster.options;
    const scope = new Scope(this.signal);
    const send = (origin: URL, request: HttpRequest): Promise<HttpReply> =>
      (origin.origin === url.origin
        ? this.cluster.clientFor(node, scope.signal)
        : new HttpClient(origin, dialer, runtime.clock, scope.signal)
      ).send(request);
    const nodes = this.cluster.nodes.map((each) => each.url);
    const refresh = { node: url, nodes, userName: this.id, cookies: this.cookies, send };
    return refreshGrant(refresh, this.#grant).finally(() => scope.close());
  }
}
