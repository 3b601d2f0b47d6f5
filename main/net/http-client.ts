import { Agent, request, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { schedule, unlessAborted, type Clock } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import { MAX_DOCUMENT_BYTES, tooLarge } from '../xml/parse';
import type { Dialer } from './dialer';
import { asNetworkError, NetworkError } from './network-error';

export interface HttpRequest {
  method: 'GET' | 'PUT' | 'POST';
  path: string;
  headers: Record<string, string>;
  body?: string;
  timeoutMs: number;
  signal?: AbortSignal;
}

export interface HttpReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
}

/** Shorter than Tomcat's and most proxies' limits, so that we close an idle socket before they do. */
const IDLE_SOCKET_MS = 15_000;
export const MAX_SOCKETS = 12;

/**
 * Requests to one origin, until its signal aborts: no reply is delivered after that.
 * It follows no redirect, so credentials never reach a host that the user did not name.
 */
export class HttpClient {
  readonly #agent = new Agent({
    keepAlive: true,
    timeout: IDLE_SOCKET_MS,
    maxSockets: MAX_SOCKETS,
  });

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
    const exchange = new Scope(this.signal);
    let sent = false;
    const outgoing = request({
      agent: this.#agent,
      method: options.method,
      path: options.path,
      headers: { ...options.headers, Host: this.origin.host },
    });
    outgoing.once('socket', () => (sent = true));
    schedule(this.clock, options.timeoutMs, exchange.signal, () =>
      exchange.close(new NetworkError(this.origin, 'ETIMEDOUT', sent)),
    );
    const reply = new Promise<HttpReply>((resolve, reject) => {
      outgoing.on('error', reject);
      outgoing.once('response', (response) => readReply(response).then(resolve, reject));
      outgoing.end(options.body);
    });

    try {
      return await unlessAborted(
        options.signal ? unlessAborted(reply, options.signal) : reply,
        exchange.signal,
      );
    } catch (error) {
      outgoing.destroy();
      const wasStale = outgoing.reusedSocket && isReset(error);
      // The server closed a kept-alive socket as we used it. Only a read is safe to repeat.
      if (wasStale && options.method === 'GET') return await this.send(options);
      throw asNetworkError(this.origin, error, sent);
    } finally {
      exchange.close();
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
      const body = Buffer.concat(chunks).toString(isLatin ? 'latin1' : 'utf8');
      resolve({ status, headers, body });
    });
  });
}
