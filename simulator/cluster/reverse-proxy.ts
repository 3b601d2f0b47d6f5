import type { IncomingMessage } from 'node:http';
import { errorPage, splitUrl, type Reply } from '../net/http';
import { authenticate, claimedUserId } from '../rest/authenticate';
import { isRestPath } from '../rest/server';
import { MINUTE, SECOND } from '../runtime/clock';
import { SYSTEM_INFO_URI } from '../wire/uris';
import type { Cluster, NodeName } from './cluster';

const MOST_REFUSALS = 5;
const REFUSALS_WINDOW_MS = 30 * SECOND;
const BLOCK_MS = 30 * MINUTE;
const CREDENTIALS_CACHED_MS = 15 * MINUTE;

export interface Throttle {
  seconds: number;
  status: 429 | 503;
  retryAfter: 'seconds' | 'date' | 'none';
  only?: 'rest' | 'notifications';
}

/**
 * Cisco's reverse proxy in front of one node. It counts refusals by address, and all of the
 * simulator's clients share one address, as the desktops of an office do.
 */
export class ReverseProxy {
  /** The proxy's setting NGX_AUTHENTICATE_WEBSOCKET. */
  authenticatesWebSocket = true;
  private refusedAt: number[] = [];
  private blockedUntil = -Infinity;
  private authenticatedUntil = -Infinity;
  private throttled?: Throttle & { until: number };

  constructor(
    private readonly cluster: Cluster,
    private readonly node: NodeName,
  ) {}

  throttle(throttle: Throttle): void {
    this.throttled = { ...throttle, until: this.now() + throttle.seconds * SECOND };
  }

  /** The proxy's own reply, or nothing if it passes the request on to the node. */
  refusalOf(request: IncomingMessage): Reply | undefined {
    const { method, url: path } = request;
    const refusal = this.decide(request);
    if (!refusal) return undefined;
    const { status } = refusal;
    const userId = claimedUserId(this.cluster, request);
    this.cluster.requests.add({ node: this.node, kind: 'proxy', method, path, userId, status });
    this.noteReply(request, status);
    return refusal;
  }

  noteReply({ headers }: IncomingMessage, status: number): void {
    if (!this.cluster.deployment.quirks.reverseProxy) return;
    const now = this.now();
    if (status < 300 && headers.authorization) {
      this.authenticatedUntil = now + CREDENTIALS_CACHED_MS;
    }
    if (status !== 401) return;
    this.refusedAt = [...this.refusedAt.filter((at) => now - at < REFUSALS_WINDOW_MS), now];
    if (this.refusedAt.length > MOST_REFUSALS) this.blockedUntil = now + BLOCK_MS;
  }

  private decide(request: IncomingMessage): Reply | undefined {
    const isRest = isRestPath(splitUrl(request).path);
    const throttled = this.throttledReply(isRest ? 'rest' : 'notifications');
    if (throttled || !this.cluster.deployment.quirks.reverseProxy) return throttled;

    if (this.now() < this.blockedUntil) return errorPage(418, 'Blocked');
    const mayUpgrade = !this.authenticatesWebSocket && this.now() < this.authenticatedUntil;
    const isRefused = isRest ? !this.admits(request) : request.headers.upgrade && !mayUpgrade;
    return isRefused ? errorPage(401, 'Authorization required') : undefined;
  }

  /** The node checks credentials for everything but SystemInfo, and must not count them twice. */
  private admits(request: IncomingMessage): boolean {
    if (splitUrl(request).path !== SYSTEM_INFO_URI) return Boolean(request.headers.authorization);
    try {
      return Boolean(authenticate(this.cluster, request, true));
    } catch {
      return false;
    }
  }

  private throttledReply(service: Throttle['only']): Reply | undefined {
    if (!this.throttled || this.now() >= this.throttled.until) return undefined;
    const { until, status, retryAfter, only = service } = this.throttled;
    if (only !== service) return undefined;
    // An HTTP date has whole seconds, so it is rounded up.
    const date = Math.ceil((until + this.cluster.deployment.quirks.clockOffsetMs) / SECOND);
    const headers = {
      seconds: { 'Retry-After': Math.ceil((until - this.now()) / SECOND) },
      date: { 'Retry-After': new Date(date * SECOND).toUTCString() },
      none: {},
    }[retryAfter];
    return { ...errorPage(status, 'Try again later'), headers };
  }

  private now(): number {
    return this.cluster.centre.clock.now();
  }
}
