import type { Duplex } from 'node:stream';
import type { Clock } from '../runtime/clock';
import type { Dialer } from './dialer';
import { asNetworkError, NetworkError } from './network-error';
import { ReplyReader, type Reply } from './reply-reader';

export interface Post {
  reply: Promise<Reply>;
  /** Times it out now, unless it is still waiting for a socket. */
  giveUp(): void;
}

interface Waiter {
  /** Null when the socket has closed. */
  received(bytes: Buffer | null): void;
  failed(error: unknown): void;
}

/**
 * Posts XML to one URL over kept-alive sockets, until its signal aborts. It exists for BOSH, which
 * makes dozens of requests a second: Node's client spends more on each than its events cost.
 */
export class Poster {
  readonly #head: string;
  readonly #idle = new Set<Duplex>();
  readonly #waiters = new Map<Duplex, Waiter>();

  constructor(
    private readonly url: URL,
    private readonly dialer: Dialer,
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
  ) {
    // A parsed URL holds no space or line break.
    this.#head = `POST ${url.pathname} HTTP/1.1\r\nHost: ${url.host}\r\nContent-Type: text/xml; charset=utf-8\r\nConnection: keep-alive\r\n`;
  }

  post(xml: string, timeoutMs: number): Post {
    const { url, signal } = this;
    let socket: Duplex | undefined;
    let isOver = false;
    let fail: (error: unknown) => void;
    const timeOut = (): void => fail(new NetworkError(url, 'ETIMEDOUT', socket !== undefined));

    const reply = new Promise<Reply>((resolve, reject) => {
      const cancelTimeout = this.clock.after(timeoutMs, timeOut);
      const finish = (keepAlive: boolean): void => {
        cancelTimeout();
        if (socket && !isOver) this.#release(socket, keepAlive);
        isOver = true;
      };
      fail = (error) => {
        finish(false);
        reject(asNetworkError(url, signal.aborted ? signal.reason : error, socket !== undefined));
      };

      const reader = new ReplyReader();
      const received = (bytes: Buffer | null): void => {
        const whole = reader.read(bytes);
        if (!whole) return;
        finish(whole.keepAlive);
        resolve(whole);
      };
      const send = (open: Duplex): void => {
        if (isOver) return this.#release(open, true);
        socket = open;
        this.#waiters.set(open, { received, failed: fail });
        open.write(`${this.#head}Content-Length: ${Buffer.byteLength(xml)}\r\n\r\n${xml}`);
      };

      const [idle] = this.#idle;
      if (idle && this.#idle.delete(idle) && idle.writable) send(idle);
      else this.#open().then(send, fail);
    });
    return { reply, giveUp: () => socket && timeOut() };
  }

  async #open(): Promise<Duplex> {
    const socket = await this.dialer.dial(this.url, this.signal);
    const lose = (error: unknown): void => {
      this.#waiters.get(socket)?.failed(error);
      this.#release(socket, false);
    };
    const receive = (bytes: Buffer | null): void => {
      try {
        const waiter = this.#waiters.get(socket);
        // Whatever comes unasked would be taken for the next request's reply.
        if (waiter) waiter.received(bytes);
        else this.#release(socket, false);
      } catch (error) {
        lose(error);
      }
    };
    const hungUp = (): void => lose(new NetworkError(this.url, 'ECONNRESET', true));
    return socket
      .on('data', receive)
      .on('end', () => receive(null))
      .on('end', hungUp)
      .on('close', hungUp)
      .on('error', lose);
  }

  #release(socket: Duplex, keepAlive: boolean): void {
    this.#waiters.delete(socket);
    if (keepAlive) return void this.#idle.add(socket);
    this.#idle.delete(socket);
    socket.destroy();
  }
}
