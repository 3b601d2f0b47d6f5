import { Agent, request } from 'node:http';
import type { ClientRequest, IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { onAbort, schedule, unlessAborted, type Clock } from '../runtime/clock';
import { Lanes } from '../runtime/lanes';
import { Scope } from '../runtime/scope';
import { MAX_DOCUMENT_BYTES, tooLarge } from '../xml/parse';
import type { Dialer } from './dialer';
import { asNetworkError, NetworkError } from './network-error';

export interface HttpRequest {
  method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  path: string;
  headers: Record<string, string>;
  body?: string | Buffer;
  timeoutMs: number;
}

export interface HttpReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
  /** The body as it came, for what is not text. */
  bytes: Buffer;
}

/** Shorter than Tomcat's and most proxies' limits, so that we close an idle socket before they do. */
const IDLE_SOCKET_MS = 15_000;
/** Enough to read Cisco's limit of twenty teams in one round trip. */
export const MAX_SOCKETS = 24;

/**
 * Requests to one origin, until its signal aborts: no reply is delivered after that.
 * It follows no redirect, so credentials never reach a host that the user did not name.
 */
export class HttpClient {
  readonly #agent = new Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS });
  /** The agent's own limit overlooks sockets that are still being dialled. */
  readonly #lanes = new Lanes(MAX_SOCKETS);

  constructor(
    readonly origin: URL,
    dialer: Dialer,
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
  ) {
    const createConnection = (_: unknown, done: (error: unknown, socket?: Duplex) => void): void =>
      void dialer.dial(origin, signal).then((socket) => done(null, socket), done);
    Object.assign(this.#agent, { createConnection });
  }

  async send(options: HttpRequest): Promise<HttpReply> {
    const { method, path, body, timeoutMs } = options;
    const headers = { ...options.headers, Host: this.origin.host };
    const scope = new Scope(this.signal);
    const { signal } = scope;
    let outgoing: ClientRequest | undefined;
    let sent = false;
    schedule(this.clock, timeoutMs, signal, () =>
      scope.close(new NetworkError(this.origin, 'ETIMEDOUT', sent)),
    );
    const exchange = (): Promise<HttpReply> =>
      new Promise((resolve, reject) => {
        onAbort(signal, () => reject(signal.reason));
        outgoing = request({ agent: this.#agent, method, path, headers });
        outgoing.on('error', reject).once('socket', () => (sent = true));
        outgoing.once('response', (response) => readReply(response).then(resolve, reject));
        outgoing.end(body);
      });

    try {
      return await unlessAborted(this.#lanes.run(signal, exchange), signal);
    } catch (error) {
      if (!outgoing) throw error;
      outgoing.destroy();
      // The server closed a kept-alive socket as we used it. Only a read is safe to repeat.
      if (outgoing.reusedSocket && isReset(error) && method === 'GET') return this.send(options);
      throw asNetworkError(this.origin, error, sent);
    } finally {
      scope.close();
    }
  }
}

function isReset(error: unknown): boolean {
  return ['ECONNRESET', 'EPIPE'].includes((error as NodeJS.ErrnoException).code ?? '');
}

function readReply(response: IncomingMessage): Promise<HttpReply> {
  return new Promise((resolve, reject) => {
    const { statusCode: status = 0, headers } = response;
    const chunks: Buffer[] = [];
    let size = 0;
    response.on('error', reject);
    if (Number(headers['content-length']) > MAX_DOCUMENT_BYTES) return reject(tooLarge());
    response.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_DOCUMENT_BYTES) reject(tooLarge());
      else chunks.push(chunk);
    });
    response.on('end', () => {
      const isLatin = /charset="?iso-8859-1/i.test(headers['content-type'] ?? '');
      const bytes = Buffer.concat(chunks);
      resolve({ status, headers, body: bytes.toString(isLatin ? 'latin1' : 'utf8'), bytes });
    });
  });
}
