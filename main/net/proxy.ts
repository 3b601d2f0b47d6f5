import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { FailureError } from '@common/failure';
import { PROXY_ADVICE, proxyUrl } from '@common/server-address';
import { unlessAborted } from '../runtime/clock';
import { addressOf, hostOf, portOf } from './address';
import type { Network } from './network';

export function parseProxy(text: string): URL {
  const url = proxyUrl(text);
  if (url) return url;
  throw new FailureError('invalid-proxy', PROXY_ADVICE);
}

/** Connects by HTTP CONNECT, so that TLS and its trust rules stay end to end. */
export async function tunnel(
  network: Network,
  proxy: URL,
  to: URL,
  signal: AbortSignal,
): Promise<Duplex> {
  const unusable = (why: string, detail?: string): FailureError =>
    new FailureError('unreachable', `The proxy ${addressOf(proxy)} ${why}`, { detail });
  let socket: Duplex | undefined;
  try {
    socket = await network.connect(hostOf(proxy), portOf(proxy), signal);
    const status = await unlessAborted(askForTunnel(socket, addressOf(to)), signal);
    if (status === 407) throw unusable('wants a password, which Floorwatch cannot give it.');
    if (status !== 200) throw unusable(`will not connect to ${addressOf(to)}.`, `HTTP ${status}`);
    return socket;
  } catch (error) {
    socket?.destroy();
    if (error instanceof FailureError) throw error;
    throw unusable('cannot be reached.', (error as NodeJS.ErrnoException).code);
  }
}

async function askForTunnel(socket: Duplex, target: string): Promise<number | undefined> {
  const createConnection = (): Socket => socket as Socket;
  const asking = request({
    method: 'CONNECT',
    path: target,
    headers: { Host: target },
    createConnection,
  });
  const [reply] = (await once(asking.end(), 'connect')) as [IncomingMessage];
  return reply.statusCode;
}
