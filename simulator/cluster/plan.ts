import { isIP } from 'node:net';
import { selfSign, selfSignPair } from '../net/certificate';
import { LOOPBACK, type Network } from '../net/network';
import type { PortOptions } from '../net/port';
import { DEFAULTS, type SimulatorOptions } from '../options';
import type { NodeName } from './cluster';
import type { NodePlan, PortPlan } from './node';

/** Each port's distance from `options.port`. */
const OFFSETS = { A: 0, B: 1, control: 2, notificationA: 3, notificationB: 4, identityProvider: 5 };

/** 0, which asks for a free port, unless the options give a first one. */
export function portFor({ port }: SimulatorOptions, use: keyof typeof OFFSETS): number {
  return port ? port + OFFSETS[use] : 0;
}

/** Decides a node's names, ports and certificates. */
export async function planNode(
  name: NodeName,
  options: SimulatorOptions,
  network: Network,
): Promise<NodePlan> {
  const address = options.addresses?.[name === 'A' ? 0 : 1];
  const host = address?.host ?? LOOPBACK;
  const domain = address?.host ?? `finesse-${name.toLowerCase()}.localhost`;
  const separate = options.separateNotificationPort ?? address?.notificationPort !== undefined;
  const { tlsVersion = DEFAULTS.tlsVersion } = options;
  const plan = async (port: number): Promise<PortPlan> => ({
    port,
    certificate: options.tls ? await selfSignPair(domain, host, tlsVersion) : undefined,
  });
  const outside =
    name === 'A' && options.xmpp
      ? { url: options.xmpp, domain: options.xmppDomain ?? DEFAULTS.xmppDomain }
      : undefined;
  return {
    name,
    host,
    domain: outside?.domain ?? domain,
    outside,
    network,
    web: await plan(address?.port ?? portFor(options, name)),
    notification: separate
      ? await plan(address?.notificationPort ?? portFor(options, `notification${name}`))
      : undefined,
  };
}

/** Under given addresses it is `idp`, in node A's domain and on its port. */
export async function planIdentityProvider(
  options: SimulatorOptions,
  network: Network,
): Promise<Omit<PortOptions, 'onRequest'>> {
  const address = options.addresses?.[0];
  const named = address && !isIP(address.host);
  const host = named ? address.host.replace(/^[^.]*/, 'idp') : LOOPBACK;
  return {
    network,
    host,
    port: named ? address.port : portFor(options, 'identityProvider'),
    certificate: options.tls ? await selfSign(named ? host : 'idp.localhost', host) : undefined,
  };
}
