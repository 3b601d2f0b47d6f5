import { FailureError, isFailure } from '@common/failure';
import type { HttpClient, HttpReply, HttpRequest } from '../net/http-client';
import { badXml, parseXml } from '../xml/parse';
import type { Credentials } from './credentials';
import { readPayload, type ApiError, type Payload } from './read-payload';
import { explainRefusal, lockedOut, outOfService, signOnEnded, wrongPassword } from './refusals';
import type { Operation } from './refusals';

export interface ReadOptions {
  /** Someone else's object: a 401 then says "not permitted", and nothing about the password. */
  foreign?: boolean;
  timeoutMs?: number;
  headers?: Record<string, string>;
}

/** A change, which Finesse queues and answers by notification. */
export interface Write {
  operation: Operation;
  method: 'PUT' | 'POST' | 'DELETE';
  path: string;
  body?: string;
}

/** A proxy gave up waiting for Finesse, which may still have had the request. */
export class GatewayTimeout extends FailureError {
  constructor({ failure: { kind, message, detail } }: FailureError) {
    super(kind, message, { detail });
  }
}

const TIMEOUT_MS = 10_000;

/** Finesse's REST conventions: authentication, status codes and error bodies. It retries nothing. */
export class Rest {
  constructor(
    private readonly http: HttpClient,
    /** Null for the little that can be read by anyone. */
    private readonly credentials: Credentials | null,
    /** Hears of each failure that concerns the node or the password, not just the one request. */
    private readonly onTrouble: (error: FailureError) => void = () => {},
  ) {}

  async read<Kind extends Payload['kind']>(
    kind: Kind,
    path: string,
    options: ReadOptions = {},
  ): Promise<Extract<Payload, { kind: Kind }>> {
    return (await this.readReply(kind, path, options)).payload;
  }

  async readReply<Kind extends Payload['kind']>(
    kind: Kind,
    path: string,
    options: ReadOptions,
  ): Promise<{ payload: Extract<Payload, { kind: Kind }>; reply: HttpReply }> {
    const reply = await this.#send(
      'read',
      { method: 'GET', path, headers: options.headers ?? {} },
      options,
    );
    const root = parseXml(reply.body);
    const payload = readPayload(root);
    if (payload.kind !== kind) throw badXml(`<${root.name.slice(0, 40)}> came in place of ${kind}`);
    return { payload: payload as Extract<Payload, { kind: Kind }>, reply };
  }

  /** `requestId` comes back in the notification of the outcome. */
  async write({ operation, ...request }: Write, requestId?: string): Promise<HttpReply> {
    const headers = { 'Content-Type': 'application/xml', ...(requestId && { requestId }) };
    return this.#send(operation, { ...request, headers }, {});
  }

  /** A request that an administrator wrote, made as the user. Whatever it answers says nothing of us. */
  async relay(request: Omit<HttpRequest, 'timeoutMs'>): Promise<HttpReply> {
    return this.#sendWith(await this.credentials?.secret(), { ...request, timeoutMs: TIMEOUT_MS });
  }

  async #send(
    operation: Operation,
    request: Omit<HttpRequest, 'timeoutMs'>,
    options: ReadOptions,
  ): Promise<HttpReply> {
    const headers = { ...request.headers, Accept: 'application/xml' };
    const whole = { ...request, headers, timeoutMs: options.timeoutMs ?? TIMEOUT_MS };
    try {
      const secret = await this.credentials?.secret();
      let reply = await this.#sendWith(secret, whole);
      // A request that was refused for its token has not run, so even a write can go again.
      if (secret && this.credentials?.replace && refusesCredentials(reply) && !options.foreign) {
        await this.credentials.replace(secret);
        reply = await this.#sendWith(await this.credentials.secret(), whole);
      }
      if (reply.status >= 300) throw this.#explain(operation, reply, options);
      return reply;
    } catch (error) {
      if (isFailure(error, 'unreachable', 'out-of-service', 'wrong-password', 'locked-out')) {
        this.onTrouble(error);
      }
      throw error;
    }
  }

  #sendWith(secret: string | undefined, request: HttpRequest): Promise<HttpReply> {
    const headers = { ...request.headers };
    if (this.credentials && secret) headers.Authorization = this.credentials.authorization(secret);
    return this.http.send({ ...request, headers });
  }

  #explain(operation: Operation, reply: HttpReply, options: ReadOptions): FailureError {
    const { status, headers } = reply;
    const error = apiErrorIn(reply.body);
    const detail = [`HTTP ${status}`, error?.message].filter(Boolean).join(' · ');

    if (status < 400) {
      const message = `The server redirects to ${headers.location ?? 'another address'}. Floorwatch follows no redirect: if that address is right, enter it as the server.`;
      return new FailureError('invalid-server', message, { detail });
    }
    if (status === 503 && /limit exceeded/i.test(error?.type ?? '')) {
      return new FailureError('refused', 'Finesse is at its limit for these. Try again later.', {
        detail,
      });
    }
    if (status === 504) return new GatewayTimeout(outOfService(this.http.origin, detail));
    // A proxy in front of a dead web app answers 502.
    if ([502, 503].includes(status)) return outOfService(this.http.origin, detail);
    if (refusesCredentials(reply)) {
      if (!this.credentials || options.foreign) {
        return new FailureError('forbidden', 'Finesse does not let you see this.', { detail });
      }
      if (this.credentials.replace) return signOnEnded(detail);
      return /\block/i.test(error?.message ?? '') ? lockedOut(detail) : wrongPassword(detail);
    }
    if (error) return explainRefusal(operation, error);
    return new FailureError('bad-reply', 'The server did not answer as Finesse does.', { detail });
  }
}

function refusesCredentials({ status, body }: HttpReply): boolean {
  if (status !== 401) return false;
  const error = apiErrorIn(body);
  return !error || /^auth\w+ failure$/i.test(error.type);
}

function apiErrorIn(body: string): ApiError | undefined {
  try {
    const payload = readPayload(parseXml(body));
    return payload.kind === 'errors' ? payload.errors[0] : undefined;
  } catch {
    // Tomcat and proxies answer with HTML pages; the status is then all that we know.
    return undefined;
  }
}
