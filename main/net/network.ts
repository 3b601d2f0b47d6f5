import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { Duplex } from 'node:stream';
import { onAbort } from '../runtime/clock';

/** The machine's network. Tests put the simulator behind one that lives in memory. */
export interface Network {
  resolve(host: string): Promise<string>;
  /** The signal abandons the attempt only: a socket that was returned is the caller's to close. */
  connect(host: string, port: number, signal: AbortSignal): Promise<Duplex>;
  localAddresses(): string[];
}

export const systemNetwork: Network = {
  resolve: async (host) => (await lookup(host)).address,

  async connect(host, port, signal) {
    const socket = connect({ host, port, noDelay: true, autoSelectFamily: true });
    const withdraw = onAbort(signal, () => socket.destroy(signal.reason as Error));
    await once(socket, 'connect').finally(withdraw);
    return socket;
  },

  localAddresses: () =>
    Object.values(networkInterfaces())
      .flatMap((addresses) => addresses ?? [])
      .filter(({ internal }) => !internal)
      .map(({ address }) => address),
};
