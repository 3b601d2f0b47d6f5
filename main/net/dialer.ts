import { once } from 'node:events';
import { isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as startTls, type TLSSocket } from 'node:tls';
import type { Certificate } from '@common/model/connection';
import { onAbort, schedule, unlessAborted } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';
import { Scope } from '../runtime/scope';
import { addressOf, hostOf, isSecure, portOf } from './address';
import { asNetworkError, NetworkError } from './network-error';
import { distrust, secureContext, untrusted, type PinLookup } from './trust';

const CONNECT_TIMEOUT_MS = 4_000;

/** The one place where sockets are opened, so that REST, BOSH and WebSocket share one trust rule. */
export class Dialer {
  constructor(
    private readonly runtime: Runtime,
    private readonly pins: PinLookup,
  ) {}

  /** Resolves once the peer is trusted, with nothing sent yet. The socket closes with the signal. */
  async dial(url: URL, signal: AbortSignal): Promise<Duplex> {
    const attempt = new Scope(signal);
    schedule(this.runtime.clock, CONNECT_TIMEOUT_MS, attempt.signal, () =>
      attempt.close(new NetworkError(url, 'ETIMEDOUT', false)),
    );
    let socket: Duplex | undefined;
    try {
      socket = await this.runtime.network.connect(hostOf(url), portOf(url), attempt.signal);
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

  /** A dialer that also accepts this certificate, for asking a server questions without a secret. */
  provisionallyTrusting({ address, fingerprint }: Certificate): Dialer {
    return new Dialer(this.runtime, (asked, presented) =>
      asked === address ? fingerprint : this.pins(asked, presented),
    );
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
