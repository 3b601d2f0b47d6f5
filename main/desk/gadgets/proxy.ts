import { FailureError, isFailure } from '@common/failure';
import type { GadgetRequest } from '@common/gadget-frame';
import type { Connection } from '../../connection/connection';
import type { Link } from '../../connection/link';
import { addressOf } from '../../net/address';
import type { Dialer } from '../../net/dialer';
import { HttpClient, type HttpReply, type HttpRequest } from '../../net/http-client';
import { RateLimited } from '../../net/rate-limit';
import type { Clock } from '../../runtime/clock';
import { Lanes } from '../../runtime/lanes';
import { Scope } from '../../runtime/scope';
import { offline } from '../pending-commands';
import { isInApi, refused, type Destinations } from './destinations';
import { isOwnAuthorization } from './own-credentials';
import { placeholderCredentials } from './preferences';
import { Refusals } from './refusals';

const TIMEOUT_MS = 30_000;
/** Of the link's sockets, for all gadgets. */
const API_LANES = 3;
const METHODS = ['GET', 'POST', 'PUT', 'DELETE'] as const;

/** With credentials, nothing passes that could redirect the request or give a session away. */
const TO_API = /^(accept|accept-language|content-type|locale|range|requestid)$/;
const FROM_API = /^(content-type|content-range|date|etag|last-modified|location|requestid)$/;
const HOP_BY_HOP =
  /^(host|connection|keep-alive|content-length|transfer-encoding|te|trailer|upgrade|expect|accept-encoding|proxy-.*)$/;

export type ProxiedRequest = Omit<GadgetRequest, 'url'>;
type Outgoing = Omit<HttpRequest, 'timeoutMs'>;

/** The gadget that a request is made for. */
interface Caller {
  origin: string;
  signal: AbortSignal;
}

/** Makes gadgets' requests. It follows no redirect and keeps no cookie. */
export class GadgetProxy {
  readonly #apiLanes = new Lanes(API_LANES);
  readonly #refusals: Refusals;

  constructor(
    private readonly connection: Connection,
    private readonly destinations: Destinations,
    private readonly tools: { dialerFor(url: URL): Promise<Dialer>; clock: Clock; userId: string },
  ) {
    this.#refusals = new Refusals(tools.clock);
  }

  async send(url: URL, request: ProxiedRequest, caller: Caller): Promise<HttpReply> {
    const destination = this.destinations.of(url, caller.origin);
    const method = METHODS.find((each) => each === request.method.toUpperCase());
    if (!method) throw refused(`The method must be one of ${METHODS.join(', ')}.`);
    const body = method === 'GET' || method === 'DELETE' ? undefined : request.body;
    const headers = Object.fromEntries(
      Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), value]),
    );
    const outgoing = { method, path: url.pathname + url.search, headers, body };
    const { signal } = caller;
    const isElsewhere = destination === 'other';
    // A layout may know Finesse by a name that the user did not sign in with.
    if (isElsewhere && !isInApi(url)) return this.#toOther(url, outgoing, signal, false);
    // A refusal that names no request would be pinned on a command of the desktop's.
    if (destination === 'api' && method !== 'GET') headers.requestid ||= 'gadget';
    const { user, url: node, isGuarded } = this.#link;
    const isOwn = isOwnAuthorization(headers.authorization ?? '', user);
    if (!isOwn) delete headers.authorization;
    const send = (): Promise<HttpReply> =>
      destination === 'api' && !isOwn
        ? this.#apiLanes.run(signal, () => this.#toApi(outgoing))
        : this.#toOther(isElsewhere ? url : new URL(node), outgoing, signal, !isElsewhere);
    const isRefusalCostly = isOwn || (isGuarded && destination === 'api');
    if (!isRefusalCostly) return send();
    const key = JSON.stringify([headers.authorization, method, url.pathname]);
    return this.#refusals.limit(key, signal, send);
  }

  /** Where a browser finds what `send` would fetch. In an outage, that is the last node in use. */
  locate(url: URL, ownOrigin: string): URL {
    const { active } = this.connection.state;
    if (!active || !this.destinations.isFinesse(url, ownOrigin)) return url;
    return new URL(new URL(active.url).origin + url.pathname + url.search + url.hash);
  }

  get #link(): Link {
    const { link } = this.connection;
    if (!link) throw offline();
    return link;
  }

  async #toApi(request: Outgoing): Promise<HttpReply> {
    const { rest } = this.#link;
    const headers = keep(request.headers, (name) => TO_API.test(name));
    const reply = await rest.relay({ ...request, headers });
    return { ...reply, headers: keep(reply.headers, (name) => FROM_API.test(name)) };
  }

  async #toOther(
    origin: URL,
    request: Outgoing,
    signal: AbortSignal,
    isFinesse: boolean,
  ): Promise<HttpReply> {
    const { dialerFor, clock, userId } = this.tools;
    const placeholder = placeholderCredentials(userId);
    const headers = keep(
      request.headers,
      (name, value) =>
        !HOP_BY_HOP.test(name) && !(name === 'authorization' && value.includes(placeholder)),
    );
    // A range of a gzipped file could not be unpacked.
    if (headers.range) headers['accept-encoding'] = 'identity';
    const dialer = await dialerFor(origin);
    const scope = new Scope(signal);
    const reply = await new HttpClient(origin, dialer, clock, scope.signal)
      .send({ ...request, headers, timeoutMs: TIMEOUT_MS })
      .catch((error: unknown) => {
        throw isFailure(error, 'untrusted-certificate') ? untrusted(origin) : error;
      })
      .finally(() => scope.close());
    const isPassed = (name: string): boolean =>
      !HOP_BY_HOP.test(name) && !(isFinesse && name === 'set-cookie');
    return { ...reply, headers: keep(reply.headers, isPassed) };
  }
}

/** Unlike Finesse's, such a certificate is never put to the user. */
function untrusted(url: URL): FailureError {
  const message = `This computer does not trust the certificate of ${addressOf(url)}. Ask your administrator to install or pin it.`;
  return new FailureError('untrusted-certificate', message);
}

/** How a request that got no reply is told to the gadget. */
export function statusFor(error: unknown): number {
  if (!(error instanceof FailureError)) return 400;
  if (error instanceof RateLimited) return error.limit.status;
  const { kind } = error.failure;
  return kind === 'forbidden' ? 403 : kind === 'offline' ? 503 : 502;
}

function keep<Value>(
  headers: Record<string, Value>,
  isKept: (name: string, value: Value) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(headers).filter(([name, value]) => isKept(name, value)));
}
