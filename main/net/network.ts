import { ADDRCONFIG } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { Duplex } from 'node:stream';
import { onAbort, systemClock, unlessAborted } from '../runtime/clock';
import { raceAddresses } from './race-addresses';

/** As in Node's own `connect`, which leaves this hint out on Windows. */
const LOOKUP_HINTS = process.platform === 'win32' ? 0 : ADDRCONFIG;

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
    const addresses = await unlessAborted(lookup(host, { all: true, hints: LOOKUP_HINTS }), signal);
    const attempt = (address: string, race: AbortSignal): Promise<Duplex> =>
      connectTo(address, port, race);
    return raceAddresses(addresses, attempt, systemClock, signal);
  },

  localAddresses: () =>
    Object.values(networkInterfaces())
      .flatMap((addresses) => addresses ?? [])
      .filter(({ internal }) => !internal)
      .map(({ address }) => address),
};

async function connectTo(address: string, port: number, signal: AbortSignal): Promise<Duplex> {
  const socket = connect({ host: address, port, noDelay: true });
  const withdraw = onAbort(signal, () => socket.destroy(signal.reason as Error));
  await once(socket, 'connect').finally(withdraw);
  return socket;
}
