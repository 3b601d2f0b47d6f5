import type { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as startTls, type TLSSocket } from 'node:tls';
import type { Certificate } from '@common/model/connection';
import { onAbort, schedule, unlessAborted } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';
import { addressOf, hostOf, isLoopback, isSecure, portOf } from './address';
import type { Network } from './network';
import { asNetworkError, NetworkError } from './network-error';
import { tunnel } from './proxy';
import {
  certificateOf,
  distrust,
  distrustOther,
  secureContext,
  untrusted,
  type PinLookup,
} from './trust';

const CONNECT_TIMEOUT_MS = 4_000;
/** Servers are quick to close a socket that has never been used. */
const SPARE_MS = 5_000;

interface Spare {
  address: string;
  socket: Promise<Duplex>;
  /** Keeps it from being closed unused. */
  claim(): void;
}

/** The one place where sockets are opened, so that REST, BOSH and WebSocket share one trust rule. */
export class Dialer {
  readonly #spares = new Set<Spare>();

  constructor(
    private readonly runtime: Runtime,
    private readonly pins: PinLookup,
    /** For everything but loopback. */
    readonly proxy?: URL,
  ) {}

  /** Resolves once the peer is trusted, with nothing sent yet. The socket closes with the signal. */
  async dial(url: URL, signal: AbortSignal): Promise<Duplex> {
    const spare = [...this.#spares].find(({ address }) => address === addressOf(url));
    if (!spare) return this.#open(url, signal);
    this.#spares.delete(spare);
    const socket = await unlessAborted(spare.socket, signal);
    spare.claim();
    return socket.writable ? closeWith(socket, signal) : this.#open(url, signal);
  }

  /** Opens a socket for a request that is about to come, which then skips the handshakes. */
  warm(url: URL, signal: AbortSignal, onSettled?: (socket?: Duplex) => void): void {
    const unused = new Scope();
    const discard = (): void => {
      this.#spares.delete(spare);
      claim();
      unused.close();
    };
    const stops = [this.runtime.clock.after(SPARE_MS, discard)];
    const claim = (): void => stops.forEach((stop) => stop());
    const spare = { address: addressOf(url), socket: this.#open(url, unused.signal), claim };
    // Its failure is for whoever takes it to report.
    spare.socket.then(onSettled, () => onSettled?.());
    this.#spares.add(spare);
    stops.push(onAbort(signal, discard));
  }

  async #open(url: URL, signal: AbortSignal): Promise<Duplex> {
    const attempt = new Scope(signal);
    schedule(this.runtime.clock, CONNECT_TIMEOUT_MS, attempt.signal, () =>
      attempt.close(new NetworkError(url, 'ETIMEDOUT', false)),
    );
    let socket: Duplex | undefined;
    try {
      socket = await this.#connect(url, attempt.signal);
      closeWith(socket, signal);
      if (!isSecure(url)) return socket;

      const secured = closeWith(secure(socket, hostOf(url)), signal);
      socket = secured;
      await unlessAborted(once(secured, 'secureConnect'), attempt.signal);
      const certificate = distrust(secured, addressOf(url), this.pins);
      if (certificate) throw untrusted([certificate]);
      return secured;
    } catch (error) {
      socket?.destroy();
      throw asNetworkError(url, error, false);
    } finally {
      attempt.close();
    }
  }

  #connect(url: URL, signal: AbortSignal): Promise<Duplex> {
    const { network } = this.runtime;
    if (this.proxy && !isLoopback(url)) return tunnel(network, this.proxy, url, signal);
    return network.connect(hostOf(url), portOf(url), signal);
  }

  /** Rejects unless a certificate that Chromium doubts is pinned, or is the one that we trust there. */
  async requireTrusted(url: URL, shown: X509Certificate, signal: AbortSignal): Promise<void> {
    const address = addressOf(url);
    const pinned = this.pins(address, shown.fingerprint256) ?? [];
    if (pinned.includes(shown.fingerprint256)) return;
    const socket = (await this.#open(url, signal)) as TLSSocket;
    const ours = certificateOf(socket);
    socket.destroy();
    if (ours.fingerprint256 === shown.fingerprint256) return;
    throw untrusted([distrustOther(shown, ours, address, pinned)]);
  }

  /** The same proxy and trust, with other sockets. */
  over(network: Network): Dialer {
    return new Dialer({ ...this.runtime, network }, this.pins, this.proxy);
  }

  /** A dialer that also accepts this certificate, for asking a server questions without a secret. */
  provisionallyTrusting({ address, fingerprint }: Certificate): Dialer {
    const pins: PinLookup = (asked, presented) =>
      asked === address ? [fingerprint] : this.pins(asked, presented);
    return new Dialer(this.runtime, pins, this.proxy);
  }
}

function secure(socket: Duplex, host: string): TLSSocket {
  return startTls({
    socket,
    host,
    servername: isIP(host) ? undefined : host,
    secureContext: secureContext(),
    // Node still verifies, and `distrust` acts on its verdict; this lets a pin overrule it.
    rejectUnauthorized: false,
  });
}

function closeWith<Socket extends Duplex>(socket: Socket, signal: AbortSignal): Socket {
  // An error reaches whoever uses the socket; one that comes between users must not end the process.
  socket.on('error', () => socket.destroy());
  const withdraw = onAbort(signal, () => socket.destroy());
  socket.once('close', withdraw);
  return socket;
}
