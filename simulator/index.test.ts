import { once } from 'node:events';
import { get } from 'node:http';
import { get as getSecurely } from 'node:https';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { TLSSocket } from 'node:tls';
import { expect, test } from 'vitest';
import { startSimulator, type Network } from './index';
import { startBench } from './testing/bench';
import { readXml } from './testing/read-xml';

function streamPair(): [Duplex, Duplex] {
  const end = (peer: () => Duplex) =>
    new Duplex({
      read: () => undefined,
      write: (chunk, _encoding, done) => (peer().push(chunk), done()),
      destroy: (_error, done) => (peer().destroy(), done()),
    });
  const pair: [Duplex, Duplex] = [end(() => pair[1]), end(() => pair[0])];
  return pair;
}

test('it runs on a network of plain streams, under the given addresses', async () => {
  const listeners = new Map<string, (socket: Duplex) => void>();
  const network: Network = {
    async listen(host, port, onSocket) {
      listeners.set(`${host}:${port}`, onSocket);
      return { port, close: async () => void listeners.delete(`${host}:${port}`) };
    },
  };
  const address = (host: string) => ({ host, port: 8445, notificationPort: 7443 });
  const addresses = [address('finesse-a.test'), address('finesse-b.test')] as const;
  const { simulator } = await startBench({ network, addresses, release: '11.5' });
  expect(simulator.nodes[1]).toEqual({
    name: 'B',
    url: 'http://finesse-b.test:8445',
    notificationUrl: 'http://finesse-b.test:7443',
  });

  const [near, far] = streamPair();
  listeners.get('finesse-b.test:8445')?.(far);
  const request = get(`${simulator.nodes[1].url}/finesse/api/SystemInfo`, {
    createConnection: () => near as Socket,
  });
  const [response] = await once(request, 'response');
  const { SystemInfo } = readXml(await text(response));
  expect([SystemInfo.xmppDomain, SystemInfo.primaryNode]).toEqual([
    'finesse-b.test',
    { host: 'finesse-a.test' },
  ]);
  await simulator.close();
  expect(listeners.size).toBe(0);
});

test('with TLS every port has a certificate of its own', async () => {
  const { simulator } = await startBench({ tls: true, separateNotificationPort: true });
  const fingerprints = new Set<string>();
  for (const origin of simulator.nodes.flatMap((node) => [node.url, node.notificationUrl])) {
    const request = getSecurely(`${origin}/finesse/api/SystemInfo`, { rejectUnauthorized: false });
    const [response] = await once(request, 'response');
    fingerprints.add((response.socket as TLSSocket).getPeerCertificate().fingerprint256);
    response.resume();
  }
  expect(fingerprints.size).toBe(4);
});

test('closing leaves no timer and no connection', async () => {
  const bench = await startBench({ traffic: true, quirks: { notificationDelayMs: 1000 } });
  const clients = [await bench.user().start(), await bench.user(1, 1).start()];
  await bench.control('/nodes/B/blackhole');
  await bench.simulator.close();
  await Promise.all(clients.map(({ closed }) => closed));
  expect(bench.clock.pending).toBe(0);
});

test('a port in use fails the start, and leaves no timer', async () => {
  const { simulator, clock } = await startBench();
  const timers = clock.pending;
  const port = Number(new URL(simulator.nodes[0].url).port);
  await expect(startSimulator({ port, clock })).rejects.toThrow('EADDRINUSE');
  expect(clock.pending).toBe(timers);
});
