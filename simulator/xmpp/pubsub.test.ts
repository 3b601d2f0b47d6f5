import { expect, test } from 'vitest';
import { SECOND } from '../runtime/clock';
import { AGENT, startBench, TEAM_NODE } from '../testing/bench';
import { XmppClient } from '../testing/xmpp-client';

test('nothing is delivered before the first presence, which finesse answers', async () => {
  const bench = await startBench();
  const { url, id, password } = bench.user();
  const xmpp = await XmppClient.open(url, 'finesse-a.localhost');
  await xmpp.bind(id, password, 'test');
  await bench.user().signIn();
  expect(await xmpp.drain()).toEqual([]);
  xmpp.socket.send('<presence xmlns="jabber:client"/>');
  expect((await xmpp.drain()).at(-1)?.attrs.from).toMatch(/^finesse@/);
});

test('subscribing needs the right role, node and address', async () => {
  const xmpp = await (await startBench({ quirks: { openfire: '4.2.3' } })).user(3).connect();
  expect(await xmpp.pubsub('subscribe', '/finesse/api/Team/5001/Users')).toBe('forbidden');
  expect(await xmpp.pubsub('subscribe', `/finesse/api/User/${AGENT.id}`)).toBe('forbidden');
  expect(await xmpp.pubsub('subscribe', '/finesse/api/Team/1/Users')).toBe('item-not-found');
  expect(await xmpp.pubsub('subscribe', TEAM_NODE, '1001@finesse-a.localhost')).toBe('bad-request');
  expect(await xmpp.pubsub('unsubscribe', TEAM_NODE)).toBe('unexpected-request');
  expect(await xmpp.pubsub('subscribe', TEAM_NODE)).toBe('result');
  expect(await xmpp.pubsub('unsubscribe', TEAM_NODE)).toBe('result');
});

test('a subscription outlives a crash, on its own node and for its own resource', async () => {
  const bench = await startBench();
  await (await bench.user().connect()).pubsub('subscribe', TEAM_NODE);
  await bench.control('/nodes/A/crash');
  await bench.control('/nodes/A/restore');
  const clients = [
    await bench.user().connect(),
    await bench.user().connect('other'),
    await bench.user(0, 1).connect(),
  ];
  await bench.control(`/agents/${AGENT.id}/state`, { state: 'READY' });
  const received = await Promise.all(clients.map((client) => client.updates()));
  expect(received.map(({ length }) => length)).toEqual([1, 0, 0]);
});

test('delayed events keep their order while pings stay prompt', async () => {
  const bench = await startBench({ quirks: { notificationDelayMs: 15 * SECOND } });
  const xmpp = await bench.user().start();
  await bench.control('/quirks', { notificationDelayMs: 0 });
  await bench.user().setState('READY');
  expect(await xmpp.updates()).toEqual([]);
  bench.clock.advance(15 * SECOND);
  expect((await xmpp.updates()).map(({ data }) => data.user.state)).toEqual(['NOT_READY', 'READY']);
});

test('queue figures come every ten seconds, if they changed and are not frozen', async () => {
  const bench = await startBench();
  const xmpp = await bench.user().connect();
  await xmpp.pubsub('subscribe', '/finesse/api/Queue/0');
  const nextFigures = async () => {
    bench.clock.advance(10 * SECOND);
    return (await xmpp.updates()).map(({ data }) => data.Queue.statistics.callsInQueue);
  };
  expect(await nextFigures()).toEqual([]);
  await bench.control('/queues/0/callers', { count: 3 });
  expect(await nextFigures()).toEqual(['3']);
  await bench.control('/quirks', { queueStatistics: 'frozen' });
  await bench.control('/queues/0/callers', { count: 1 });
  expect(await nextFigures()).toEqual([]);
  await bench.control('/quirks', { queueStatistics: 'unavailable' });
  expect(await nextFigures()).toEqual(['-1']);
});

test('unassigning a queue tells its supervisors', async () => {
  const bench = await startBench();
  const xmpp = await bench.user().connect();
  await xmpp.pubsub('subscribe', '/finesse/api/User/1001/Queues');
  await bench.control('/queues/0/unassign');
  expect(await xmpp.updates()).toMatchObject([
    { event: 'DELETE', data: { Queues: { Queue: [{ uri: '/finesse/api/Queue/0' }] } } },
  ]);
  expect((await bench.user().get('/User/1001/Queues')).xml.Queues.Queue).toHaveLength(5);
});

test('markup in a call variable stays text', async () => {
  const bench = await startBench();
  const xmpp = await bench.user().start();
  const value = '</value><b a="1">&amp; ]]> 김';
  await bench.control('/agents/1001/call', { variables: { callVariable1: value } });
  const [{ data }] = await xmpp.updates();
  expect(data.dialogs.Dialog[0].mediaProperties.callvariables.CallVariable[0].value).toBe(value);
});

test('11.5 has no WebSocket', async () => {
  const bench = await startBench({ release: '11.5' });
  await expect(bench.user().connect()).rejects.toThrow('404');
});

test.each([
  ['4.2.3', ['result', 'unexpected-request'], 1],
  ['4.7.5', ['bad-request', 'bad-request'], 2],
] as const)(
  'on %s, subscribing twice makes two subscriptions, and unsubscribing twice gives %j',
  async (openfire, outcomes, left) => {
    const bench = await startBench({ quirks: { openfire } });
    const xmpp = await bench.user().connect();
    const twice = async (action: 'subscribe' | 'unsubscribe') => [
      await xmpp.pubsub(action, TEAM_NODE),
      await xmpp.pubsub(action, TEAM_NODE),
    ];
    await twice('subscribe');
    expect(await twice('unsubscribe')).toEqual(outcomes);
    expect((await bench.truth()).nodes[0]?.subscriptions).toHaveLength(left);
  },
);

test('an event for a bare JID goes to the client that was last active', async () => {
  const bench = await startBench();
  const clients = [await bench.user().start(), await bench.user().connect('other')];
  for (const [active, state] of [
    [0, 'READY'],
    [1, 'NOT_READY'],
  ] as const) {
    await clients[active].drain();
    await bench.control('/agents/1001/state', { state });
    const counts = [(await clients[0].updates()).length, (await clients[1].updates()).length];
    expect(counts).toEqual(active ? [0, 1] : [1, 0]);
  }
});

test('a new subscriber is sent the last event, marked as delayed', async () => {
  const bench = await startBench();
  await (await bench.user().connect()).pubsub('subscribe', TEAM_NODE);
  await bench.control(`/agents/${AGENT.id}/state`, { state: 'READY' });
  const late = await bench.user(2).connect();
  await late.pubsub('subscribe', TEAM_NODE);
  expect((await late.drain()).map((stanza) => stanza.getChild('delay')?.name)).toEqual(['delay']);
});
