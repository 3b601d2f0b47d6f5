// The ports on which this process listens, and which it must not be talked into calling.
import { once } from 'node:events';
import { BlockList, isIPv6, type AddressInfo, type Server } from 'node:net';
import { FailureError } from '@common/failure';
import { hostOf, portOf } from './address';
import type { Dialer } from './dialer';
import type { Network } from './network';

const ownPorts = new Map<Server, number>();

/** Every address that leads to loopback. IPv4 rules also match their IPv6-mapped forms. */
const thisMachine = new BlockList();
thisMachine.addSubnet('127.0.0.0', 8);
thisMachine.addSubnet('0.0.0.0', 8);
thisMachine.addSubnet('::', 127, 'ipv6');

/** Resolves to the port. */
export async function listenOnLoopback(
  server: Server,
  port: number,
  address = '127.0.0.1',
): Promise<number> {
  await once(server.listen(port, address), 'listening');
  const taken = (server.address() as AddressInfo).port;
  ownPorts.set(server, taken);
  server.once('close', () => ownPorts.delete(server));
  return taken;
}

/** A dialer for an address that someone else chose. It rejects, or will, if that is a port of ours. */
export async function waryDialer(url: URL, dialer: Dialer, network: Network): Promise<Dialer> {
  if (!isOwnPort(portOf(url))) return dialer;
  // A web proxy on this machine could lead back to us. A name that only it knows is none of ours.
  if (dialer.proxy) {
    const address = await addressFor(hostOf(url), network).catch(() => undefined);
    if (address) refuseIfOwn(address, portOf(url));
  }
  // Judged by the address that is then dialled, so that no name or spelling gets round it.
  return dialer.over({
    ...network,
    async connect(host, port, signal) {
      const address = await addressFor(host, network);
      refuseIfOwn(address, port);
      return network.connect(address, port, signal);
    },
  });
}

function isOwnPort(port: number): boolean {
  return [...ownPorts.values()].includes(port);
}

async function addressFor(host: string, network: Network): Promise<string> {
  return /(^|\.)localhost\.?$/.test(host) ? '127.0.0.1' : network.resolve(host);
}

function refuseIfOwn(address: string, port: number): void {
  if (isOwnPort(port) && thisMachine.check(address, isIPv6(address) ? 'ipv6' : 'ipv4')) {
    throw new FailureError('forbidden', 'Floorwatch’s own ports cannot be reached.');
  }
}
