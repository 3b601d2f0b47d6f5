import { isFailure, type FailureError } from '@common/failure';
import type { Element } from '@xmpp/xml';
import type { HttpClient, HttpReply, HttpRequest } from '../../net/http-client';
import { NetworkError } from '../../net/network-error';
import { badXml, parseXml } from '../../xml/parse';
import { explainAdminRefusal, mayHideSuccess, unknownOutcome } from './refusals';

export interface Administrator {
  id: string;
  password: string;
}

/** Finesse tests a database connection before it answers, and a full phone book is long. */
const TIMEOUT_MS = 30_000;

/** Requests to one node as an administrator, or as nobody. It retries nothing. */
export class AdminRest {
  readonly #authorization: Record<string, string> = {};
  #turn: Promise<unknown> = Promise.resolve();
  #refusal: FailureError | undefined;

  constructor(
    private readonly http: HttpClient,
    administrator: Administrator | null,
  ) {
    if (!administrator) return;
    const pair = Buffer.from(`${administrator.id}:${administrator.password}`);
    this.#authorization = { Authorization: `Basic ${pair.toString('base64')}` };
  }

  /** Once this is true, nothing more is sent. */
  get wasRefused(): boolean {
    return this.#refusal !== undefined;
  }

  /** Refuses a document of another kind, which would otherwise read as an empty one. */
  async read(path: string, rootName: string, timeoutMs = TIMEOUT_MS): Promise<Element> {
    const root = parseXml((await this.#send({ method: 'GET', path, headers: {}, timeoutMs })).body);
    if (root.getName().toLowerCase() === rootName.toLowerCase()) return root;
    throw badXml(`<${root.name.slice(0, 40)}> came in place of <${rootName}>`);
  }

  async write(
    method: 'PUT' | 'POST' | 'DELETE',
    path: string,
    body?: string | Buffer,
    contentType = 'application/xml',
  ): Promise<HttpReply> {
    const headers: HttpRequest['headers'] = body ? { 'Content-Type': contentType } : {};
    return this.#send({ method, path, headers, body, timeoutMs: TIMEOUT_MS }).catch(
      (error: unknown) => {
        throw error instanceof NetworkError && error.sent ? unknownOutcome(error.code) : error;
      },
    );
  }

  /** Requests take turns, so that a password that has been changed costs one of the five tries. */
  #send(request: HttpRequest): Promise<HttpReply> {
    const answer = this.#turn.then(async () => {
      if (this.#refusal) throw this.#refusal;
      const headers = { ...request.headers, ...this.#authorization, Accept: 'application/xml' };
      const reply = await this.http.send({ ...request, headers });
      if (reply.status < 300) return reply;
      if (request.method !== 'GET' && mayHideSuccess(reply))
        throw unknownOutcome(`HTTP ${reply.status}`);
      const error = explainAdminRefusal(this.http.origin, reply);
      if (isFailure(error, 'wrong-password', 'locked-out')) this.#refusal = error;
      throw error;
    });
    this.#turn = answer.catch(() => undefined);
    return answer;
  }
}
