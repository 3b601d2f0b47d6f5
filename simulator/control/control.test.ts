import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { AGENT, startBench } from '../testing/bench';

test.each([{ Origin: 'http://localhost' }, { Host: 'rebound.test' }])(
  'a request with %j is refused',
  async (headers) => {
    const { simulator } = await startBench();
    const [response] = await once(get(`${simulator.control}/state`, { headers }), 'response');
    expect(response.resume().statusCode).toBe(403);
  },
);

test.each([
  ['/nodes/C/crash', undefined, '400 There is no node C'],
  ['/nodes/A/explode', undefined, '404 There is no route'],
  ['/nodes/A/maintenance', undefined, '400 Maintenance mode needs release 12.6'],
  ['/quirks', { restDelayMs: -1 }, '400 restDelayMs:'],
  ['/quirks', { restDelay: 1 }, '400 body: Unrecognized key'],
  ['/agents/9/state', { state: 'READY' }, '400 There is no agent 9'],
  ['/agents/1001/call', undefined, '400 Agent 1001 is signed out'],
  [`/agents/${AGENT.id}/call`, { from: '\0' }, '400 from:'],
  [`/agents/${AGENT.id}/hold`, undefined, '400 There is no active call'],
  ['/queues/0/callers', {}, '400 count:'],
])('POST %s with %j says what is wrong', async (path, body, message) => {
  const bench = await startBench({ release: '11.5' });
  await expect(bench.control(path, body)).rejects.toThrow(message);
});

test('a state can carry a system reason code', async () => {
  const bench = await startBench();
  const xmpp = await bench.user().start();
  await bench.control('/agents/1001/state', { state: 'LOGOUT', reasonCode: '50004' });
  expect(await xmpp.updates()).toMatchObject([
    { requestId: '', data: { user: { state: 'LOGOUT', reasonCode: { code: '50004' } } } },
  ]);
});

test('any text can be published', async () => {
  const bench = await startBench();
  const xmpp = await bench.user().connect();
  await bench.control('/nodes/A/publish', { node: '/finesse/api/User/1001', payload: '<Update>&' });
  expect(String(await xmpp.drain())).toContain('>&lt;Update&gt;&amp;</notification>');
});

test('quirks change what SystemInfo says', async () => {
  const bench = await startBench();
  await bench.control('/quirks', { clockOffsetMs: 7000, sameHostTwice: true });
  const { SystemInfo } = (await bench.user(0, 1).get('/SystemInfo')).xml;
  expect(Date.parse(SystemInfo.currentTimestamp)).toBe(bench.clock.now() + 7000);
  expect(SystemInfo.primaryNode).toEqual(SystemInfo.secondaryNode);
  expect(SystemInfo.primaryNode.httpsPort).toBe(new URL(bench.simulator.nodes[1].url).port);
});
