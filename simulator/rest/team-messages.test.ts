import { expect, test } from 'vitest';
import { SECOND } from '../runtime/clock';
import { elements, startBench, type User } from '../testing/bench';
import type { Tree } from '../testing/read-xml';

const NODE = '/finesse/api/Team/5000/TeamMessages';

function send(user: User, changes: Tree = {}) {
  const TeamMessage = {
    duration: 300,
    content: 'Tea &amp; cake',
    teams: { team: ['5000'] },
    ...changes,
  };
  return user.request('POST', '/TeamMessage', elements({ TeamMessage }));
}

async function listed(user: User, path = NODE): Promise<Tree[]> {
  return (await user.get(path)).xml.TeamMessages.TeamMessage ?? [];
}

test('a message reaches its team on the other node, until its sender deletes it', async () => {
  const bench = await startBench();
  const [supervisor, agent] = [bench.user(), bench.user(1, 1)];
  const xmpp = await agent.connect();
  expect(await xmpp.pubsub('subscribe', NODE)).toBe('result');
  expect(await xmpp.pubsub('subscribe', NODE.replace('5000', '5001'))).toBe('forbidden');

  await send(bench.user(2), { teams: { team: ['5001'] } });
  expect((await send(supervisor)).status).toBe(200);
  const [message, ...others] = await listed(agent);
  expect(others).toEqual([]);
  expect(message).toMatchObject({
    content: 'Tea & cake',
    createdBy: { id: '1001' },
    createdAt: String(bench.clock.now() / SECOND),
  });
  expect(await xmpp.updates()).toMatchObject([
    { node: NODE, event: 'POST', data: { teamMessage: message } },
  ]);
  expect(await listed(supervisor, '/TeamMessages?createdBy=1001')).toEqual([message]);
  expect((await agent.get(message.uri)).xml.TeamMessage).toEqual(message);

  expect((await bench.user(2).request('DELETE', message.uri)).status).toBe(401);
  expect((await supervisor.request('DELETE', message.uri)).status).toBe(200);
  expect(await xmpp.updates()).toMatchObject([{ event: 'DELETE', source: message.uri }]);
  expect((await agent.get(message.uri)).status).toBe(404);
});

test('a message expires, which makes room for another', async () => {
  const bench = await startBench({ quirks: { maxTeamMessages: 1 } });
  await send(bench.user());
  bench.clock.advance(299 * SECOND);
  expect((await send(bench.user())).refusal).toBe('503 System Resource Limit Exceeded');
  bench.clock.advance(SECOND);
  expect(await listed(bench.user())).toEqual([]);
  await bench.control('/nodes/B/crash');
  expect((await send(bench.user())).status).toBe(207);
  expect(await listed(bench.user())).toHaveLength(1);
});

test.each([
  [1, {}, '401 Authorization Failure'],
  [3, { teams: { team: ['5000', '5001'] } }, '401 Authorization Failure'],
  [0, { teams: { team: ['1'] } }, '404 Not Found'],
  [0, { teams: '' }, '400 Parameter Missing'],
  [0, { content: 'x'.repeat(256) }, '400 Invalid Input'],
  [0, { duration: 0 }, '400 Invalid Input'],
  [0, { duration: 86_401 }, '400 Invalid Input'],
])('refusal %#: account %i', async (account, changes, refusal) => {
  const bench = await startBench();
  expect((await send(bench.user(account), changes)).refusal).toBe(refusal);
  expect(await listed(bench.user())).toEqual([]);
});

test('11.5 has no team messages', async () => {
  expect((await send((await startBench({ release: '11.5' })).user())).status).toBe(404);
});
