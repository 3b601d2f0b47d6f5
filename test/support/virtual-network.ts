import { Duplex } from 'node:stream';
import type { Network } from '../../main/net/network';
import type { VirtualClock } from './virtual-clock';

function systemError(code: string) {
  return Object.assign(new Error(code), { code });
}

class MemorySocket extends Duplex {
  peer!: MemorySocket;

  constructor(private readonly carry: (arrive: () => void) => void) {
    super({ allowHalfOpen: false });
  }

  override _read() {}
  override _write(chunk: Buffer, _encoding: string, done: () => void) {
    this.carry(() => this.peer.#receive(chunk));
    done();
  }
  override _final(done: () => void) {
    this.carry(() => this.peer.#receive(null));
    done();
  }
  override _destroy(error: Error | null, done: (error: Error | null) => void) {
    this.carry(() => this.peer.#receive(null));
    done(error);
  }
  setTimeout = () => this;
  setNoDelay = () => this;
  setKeepAlive = () => this;
  ref = () => this;
  unref = () => this;

  #ended = false;
  #receive(chunk: Buffer | null) {
    if (this.#ended || this.destroyed) return;
    this.#ended = chunk === null;
    this.push(chunk);
    // A TCP socket notices its end even while nobody reads from it.
    if (this.#ended) this.read(0);
  }
}

/** Sockets in memory, carrying the real protocols' bytes with a latency on the virtual clock. */
export class VirtualNetwork {
  readonly #listeners = new Map<string, (socket: Duplex) => void>();
  #lastPort = 40_000;

  constructor(private readonly clock: VirtualClock) {}

  async listen(host: string, wanted: number, onSocket: (socket: Duplex) => void) {
    const port = wanted || ++this.#lastPort;
    this.#listeners.set(`${host}:${port}`, onSocket);
    return { port, close: async () => void this.#listeners.delete(`${host}:${port}`) };
  }

  /** One machine's view of the network. */
  attach(latencyMs: number) {
    const { after } = this.clock.for('network');
    const knows = (host: string) => /\.test$|^127\./.test(host);
    /** Bumped by a cut: sockets from before it swallow everything, and never close. */
    let era = 0;
    const cable = {
      plugged: true,
      addresses: ['192.0.2.10'],
      cut() {
        cable.plugged = false;
        era++;
      },
    };

    const network: Network = {
      localAddresses: () => cable.addresses,
      resolve: async (host) =>
        knows(host) ? '192.0.2.1' : Promise.reject(systemError('ENOTFOUND')),
      connect: (host, port, signal) =>
        new Promise((resolve, reject) => {
          if (signal.aborted) return reject(signal.reason);
          if (!knows(host)) return reject(systemError('ENOTFOUND'));
          signal.addEventListener('abort', () => reject(signal.reason));
          const born = era;
          const carry = (arrive: () => void) =>
            void after(latencyMs, () => cable.plugged && born === era && arrive());
          carry(() => {
            if (signal.aborted) return;
            const accept = this.#listeners.get(`${host}:${port}`);
            if (!accept) return reject(systemError('ECONNREFUSED'));
            const [near, far] = [new MemorySocket(carry), new MemorySocket(carry)];
            [near.peer, far.peer] = [far, near];
            accept(far);
            resolve(near);
          });
        }),
    };
    return { network, cable };
  }
}
