// The ports on which this process listens, and which it must not be talked into calling.
import { once } from 'node:events';
import { BlockList, isIPv6, type AddressInfo, type Server } from 'node:net';
import { FailureError } from '@common/failure';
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

export function isOwnPort(port: number): boolean {
  return [...ownPorts.values()].includes(port);
}

/** Judges by the address that it then dials, so that no name or spelling gets round it. */
export function withoutOwnPorts(network: Network): Network {
  return {
    ...network,
    async connect(host, port, signal) {
      const address = /(^|\.)localhost\.?$/.test(host) ? '127.0.0.1' : await network.resolve(host);
      if (isOwnPort(port) && thisMachine.check(address, isIPv6(address) ? 'ipv6' : 'ipv4')) {
        throw new FailureError('forbidden', 'Floorwatch’s own ports cannot be reached.');
      }
      return network.connect(address, port, signal);
    },
  };
}
