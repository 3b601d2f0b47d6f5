import { Agent, request, type ClientRequest } from 'node:http';
import type { Duplex } from 'node:stream';
import { onAbort, schedule, unlessAborted, type Cancel, type Clock } from '../runtime/clock';
import { Lanes } from '../runtime/lanes';
import { Scope } from '../runtime/scope';
import type { Dialer } from './dialer';
import { asNetworkError, NetworkError } from './network-error';
import { readReply, type HttpReply } from './read-reply';

export type { HttpReply };

export interface HttpRequest {
  method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  path: string;
  headers: Record<string, string>;
  body?: string | Buffer;
  /** How long the server may stay silent, before its reply or in the middle of it. */
  timeoutMs: number;
  /** A request to a node that may queue, and leave sockets free for those that a call needs. */
  canWait?: boolean;
}

export interface Progress {
  /** The request has a socket, and is on its way. */
  sent(): void;
  /** Some of the reply has come. */
  heard(): void;
}

/** A request that is under way. */
export interface Exchange {
  reply: Promise<HttpReply>;
  /** Times it out now, unless it is still waiting for a socket. */
  giveUp(): void;
}

/** Shorter than Tomcat's and most proxies' limits, so that we close an idle socket before they do. */
const IDLE_SOCKET_MS = 15_000;
/** Without this limit, a server that sends a byte now and then could hold a request for ever. */
const LONGEST_EXCHANGE_MS = 5 * 60_000;
/** With BOSH's two and a health check's, this stays under the twelve that some proxies allow a client. */
export const MAX_SOCKETS = 8;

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
    protected readonly clock: Clock,
    protected readonly signal: AbortSignal,
  ) {
    const createConnection = (_: unknown, done: (error: unknown, socket?: Duplex) => void): void =>
      void dialer.dial(origin, signal).then((socket) => done(null, socket), done);
    Object.assign(this.#agent, { createConnection });
  }

  /** Allows this many sockets more than `MAX_SOCKETS`. */
  widen(sockets: number): void {
    this.#lanes.add(sockets);
  }

  send(options: HttpRequest): Promise<HttpReply> {
    return this.start(options).reply;
  }

  start(options: HttpRequest, progress?: Progress): Exchange {
    const { method, path, body, timeoutMs } = options;
    const headers = { 'Accept-Encoding': 'gzip', ...options.headers, Host: this.origin.host };
    const scope = new Scope(this.signal);
    const { signal } = scope;
    let outgoing: ClientRequest | undefined;
    let sent = false;
    const timeOut = (): void => scope.close(new NetworkError(this.origin, 'ETIMEDOUT', sent));
    const restartTimeout = this.#watchSilence(timeoutMs, signal, timeOut);
    const heard = (): void => {
      restartTimeout();
      progress?.heard();
    };
    const exchange = (): Promise<HttpReply> =>
      new Promise((resolve, reject) => {
        onAbort(signal, () => reject(signal.reason));
        outgoing = request({ agent: this.#agent, method, path, headers });
        outgoing.on('error', reject).once('socket', () => {
          sent = true;
          progress?.sent();
        });
        outgoing.once('response', (response) => readReply(response, heard).then(resolve, reject));
        outgoing.end(body);
      });
    const failed = (error: unknown): Promise<HttpReply> => {
      scope.close();
      if (!outgoing) throw error;
      outgoing.destroy();
      // The server closed a kept-alive socket as we used it. Only a read is safe to repeat.
      if (outgoing.reusedSocket && isReset(error) && method === 'GET') return this.send(options);
      throw asNetworkError(this.origin, error, sent);
    };

    const reply = unlessAborted(this.#lanes.run(signal, exchange), signal).catch(failed);
    return { reply: reply.finally(() => scope.close()), giveUp: () => sent && timeOut() };
  }

  /** Returns the function to call whenever the server is heard from. */
  #watchSilence(timeoutMs: number, signal: AbortSignal, timeOut: () => void): () => void {
    const endsAt = this.clock.monotonic() + LONGEST_EXCHANGE_MS;
    let cancel: Cancel = schedule(this.clock, timeoutMs, signal, timeOut);
    return () => {
      if (this.clock.monotonic() >= endsAt) return;
      cancel();
      cancel = schedule(this.clock, timeoutMs, signal, timeOut);
    };
  }
}

function isReset(error: unknown): boolean {
  return ['ECONNRESET', 'EPIPE'].includes((error as NodeJS.ErrnoException).code ?? '');
}
