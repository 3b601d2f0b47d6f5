import { isFailure, type FailureError } from '@common/failure';
import type { HttpClient, HttpReply, HttpRequest } from '../net/http-client';
import { badXml, parseXml } from '../xml/parse';
import type { CredentialCheck } from './credential-check';
import type { Credentials } from './credentials';
import { readPayload, type Payload } from './read-payload';
import type { Operation } from './refusals';
import { explainCredentials, explainStatus, refuserOf, ReplyLost } from './rest-errors';
import { uris } from './uris';

export interface ReadOptions {
  /** Someone else's object, for which a 401 usually means "not permitted". */
  foreign?: boolean;
  /** Every user may read it, so a 401 can only be about the credentials. */
  isAlwaysPermitted?: boolean;
  /** A call needs it, so it does not queue behind teams and lists. */
  isUrgent?: boolean;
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

const TIMEOUT_MS = 10_000;

/** Finesse's REST conventions: authentication, status codes and error bodies. It retries nothing. */
export class Rest {
  constructor(
    private readonly http: HttpClient,
    /** Null for the little that can be read by anyone. */
    private readonly credentials: Credentials | null,
    /** Hears of each failure that concerns the node or the password, not just the one request. */
    private readonly onTrouble: (error: FailureError) => void = () => {},
    /** Given where requests run side by side. */
    private readonly check?: CredentialCheck,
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
    return this.#send(operation, { ...request, headers }, { isUrgent: true });
  }

  /** A request that an administrator wrote, made as the user. Any status is returned as it came. */
  relay(request: Omit<HttpRequest, 'timeoutMs'>): Promise<HttpReply> {
    return this.#inTurn('list', async () => {
      const whole = { ...request, timeoutMs: TIMEOUT_MS };
      const reply = await this.#sendWith(await this.credentials?.secret(), whole);
      const refusal = await this.#refusalIn(reply, { foreign: true });
      if (refusal) this.onTrouble(refusal);
      return reply;
    });
  }

  #send(
    operation: Operation,
    request: Omit<HttpRequest, 'timeoutMs'>,
    options: ReadOptions,
  ): Promise<HttpReply> {
    const { timeoutMs = TIMEOUT_MS, isUrgent } = options;
    const headers = { ...request.headers, Accept: 'application/xml' };
    const whole = { ...request, headers, timeoutMs, canWait: !isUrgent };
    return this.#inTurn(isUrgent ? 'call' : 'list', async () => {
      try {
        const reply = await this.#sendRenewing(whole, options);
        if (reply.status < 300) return reply;
        const refusal = await this.#refusalIn(reply, options);
        throw refusal ?? explainStatus(this.http.origin, operation, reply);
      } catch (error) {
        if (isFailure(error, 'unreachable', 'out-of-service', 'wrong-password', 'locked-out')) {
          this.onTrouble(error);
        }
        throw error;
      }
    });
  }

  #inTurn(kind: 'list' | 'call', send: () => Promise<HttpReply>): Promise<HttpReply> {
    return this.check?.inTurn(kind, send) ?? send();
  }

  /** A request that was refused for its token has not run, so even a write can go again. */
  async #sendRenewing(request: HttpRequest, { foreign }: ReadOptions): Promise<HttpReply> {
    const { credentials } = this;
    const secret = await credentials?.secret();
    const reply = await this.#sendWith(secret, request);
    const refuser = refuserOf(reply);
    if (!secret || !credentials?.replace || !refuser || foreign) return reply;
    try {
      await credentials.replace(secret);
    } catch (error) {
      // A firewall that refuses the request refuses the renewal too.
      if (refuser === 'finesse') throw error;
      return reply;
    }
    return this.#sendWith(await credentials.secret(), request);
  }

  async #sendWith(secret: string | undefined, request: HttpRequest): Promise<HttpReply> {
    const { credentials } = this;
    const headers = { ...request.headers };
    if (credentials && secret) headers.Authorization = credentials.authorization(secret);
    const reply = await this.http.send({ ...request, headers }).catch((error: unknown) => {
      throw isFailure(error, 'bad-reply') ? new ReplyLost(error) : error;
    });
    if (!credentials) return reply;
    if (refuserOf(reply)) credentials.refusals++;
    // Finesse itself gives SystemInfo to anyone, so that proves nothing.
    else if (reply.status < 300 && request.path !== uris.systemInfo) {
      credentials.refusals = 0;
      this.check?.accepted();
    }
    return reply;
  }

  /** The failure of the credentials that this reply shows, if it shows one. */
  async #refusalIn(reply: HttpReply, options: ReadOptions): Promise<FailureError | undefined> {
    const { credentials, check } = this;
    const refuser = refuserOf(reply);
    if (!refuser || !credentials) return undefined;
    const refusal = explainCredentials(reply, credentials.replace !== undefined);
    if (!check) return options.foreign ? undefined : refusal;

    const isExpected = options.foreign && refuser === 'finesse' && check.isSure;
    check.refused();
    if (isExpected) return undefined;
    if (options.isAlwaysPermitted || (refuser === 'firewall' && !options.foreign)) return refusal;
    return check.verify().then(
      () => undefined,
      (error: unknown) => (isFailure(error, 'wrong-password', 'locked-out') ? error : undefined),
    );
  }
}
