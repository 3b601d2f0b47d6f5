import { createServer, type RequestListener } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { VirtualClock } from '../../test/support/virtual-clock';
import { VirtualNetwork } from '../../test/support/virtual-network';
import { Scope } from '../runtime/scope';
import { Dialer } from './dialer';
import { HttpClient } from './http-client';

const GZIP = { 'Content-Encoding': 'gzip' };
const HUGE = Buffer.alloc(17 * 1024 * 1024);

async function serving(listener: RequestListener, clock = new VirtualClock()) {
  const network = new VirtualNetwork(clock);
  const server = createServer(listener);
  await network.listen('web.test', 80, (socket) => server.emit('connection', socket));
  const scope = new Scope();
  onTestFinished(() => scope.close());
  const runtime = {
    clock: clock.for('client'),
    network: network.attach(1).network,
    random: () => 0.5,
    log() {},
  };
  const dialer = new Dialer(runtime, () => undefined);
  const http = new HttpClient(new URL('http://web.test'), dialer, runtime.clock, scope.signal);
  return clock.drive(http.send({ method: 'GET', path: '/', headers: {}, timeoutMs: 10_000 }));
}

/** A reply that comes a byte at a time, after each of these pauses. */
function trickling(pausesMs: number[]) {
  const clock = new VirtualClock();
  const { after } = clock.for('server');
  return serving(async (_request, response) => {
    for (const ms of pausesMs) {
      await new Promise<void>((resolve) => after(ms, resolve));
      response.write('x');
    }
    response.end();
  }, clock);
}

test('gzip is asked for and unpacked, and then decoded as declared', async () => {
  const reply = await serving(({ headers }, response) => {
    response.setHeader('Content-Type', 'text/xml; charset=ISO-8859-1');
    const text = `Inés asked for ${headers['accept-encoding']}`;
    response.writeHead(200, GZIP).end(gzipSync(Buffer.from(text, 'latin1')));
  });
  expect(reply.body).toBe('Inés asked for gzip');
  expect(reply.headers).not.toHaveProperty('content-encoding');
});

test('an empty reply that claims to be gzip is empty', async () => {
  const reply = await serving((_request, response) => response.writeHead(202, GZIP).end());
  expect(reply).toMatchObject({ status: 202, body: '' });
});

test.each([
  { name: 'too large', headers: {}, body: HUGE, detail: '16 MiB' },
  { name: 'too large once unpacked', headers: GZIP, body: gzipSync(HUGE), detail: '16 MiB' },
  { name: 'not gzip', headers: GZIP, body: Buffer.from('<a/>'), detail: 'damaged' },
  { name: 'half a gzip', headers: GZIP, body: gzipSync('<a/>').subarray(0, 14), detail: 'damaged' },
])('a reply that is $name is refused', async ({ headers, body, detail }) => {
  const reply = serving((_request, response) => response.writeHead(200, headers).end(body));
  await expect(reply).rejects.toMatchObject({
    failure: { kind: 'bad-reply', detail: expect.stringContaining(detail) },
  });
});

test('a slow reply may take longer than the deadline, so long as it keeps coming', async () => {
  expect((await trickling([9_000, 9_000, 9_000])).body).toBe('xxx');
});

test.each([
  ['falls silent', [1_000, 11_000]],
  ['never ends', Array(40).fill(9_000)],
])('a reply that %s times out', async (_name, pausesMs) => {
  await expect(trickling(pausesMs)).rejects.toMatchObject({ code: 'ETIMEDOUT', sent: true });
});
