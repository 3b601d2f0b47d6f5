// One team, queue or list fails. It is named, the rest goes on, and it is tried again.
import { unpack } from '@common/packed';
import { describe, expect, test } from 'vitest';
import { scratchHistory } from './support/history';
import { SUPERVISOR, virtualWorld } from './support/world';

const LOST = { state: 'NOT_READY', reasonCode: 255 };
const ANSWERS = [500, 502, 503, 'reset', 'silence'];

describe('one team', () => {
  test.each(ANSWERS)('that answers %s stops no other team’s alerts or history', async (answer) => {
    const world = await virtualWorld({ agents: 30 });
    const { agents } = await world.truth();
    const members = (id: string) => agents.filter(({ teamId }) => teamId === id);
    for (const node of 'AB') {
      await world.post(`/nodes/${node}/fail-requests`, { path: '/Team/5001', answer });
    }
    const desktop = await world.desktop(SUPERVISOR, undefined, await scratchHistory()).signIn();
    await world.advance(6_000);
    const [{ name }] = desktop.user?.teams.filter(({ id }) => id === '5001') ?? [];
    expect(desktop.state.teamsFeed).toMatchObject({
      missingIds: ['5001'],
      failure: { message: expect.stringContaining(name) },
    });

    const from = world.now();
    const [{ id }] = members('5000').slice(-1);
    await world.post(`/agents/${id}/state`, LOST);
    await world.advance(60_000);
    expect(desktop.alerts).toMatchObject([{ subject: { ids: [id] } }]);
    const query = {
      of: { type: 'team', id: '5000' },
      period: { from, to: from + 50_000 },
    } as const;
    expect((await desktop.run('readTimeline', query).then(unpack)).gaps).toEqual([]);

    await world.post('/nodes/A/restore');
    await desktop.until(() => desktop.state.teamsFeed.status === 'live');
    expect(desktop.agents.filter(({ teamId }) => teamId === '5001')).toHaveLength(
      members('5001').length,
    );
    expect(desktop.statuses).toEqual(['connecting', 'online']);
  });

  test.each([
    ['fail-requests', { path: '/Team/5001', answer: 500, from: 'finesse' }],
    ['refuse-subscription', { node: '/finesse/api/Team/5001/Users' }],
  ])('that meets %s after a failover shows no row from before', async (route, body) => {
    const world = await virtualWorld({ agents: 30 });
    const desktop = await world.desktop().signIn();
    const everyone = desktop.agents.length;
    await world.post(`/nodes/B/${route}`, body);
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.node === 'B');
    expect(new Set(desktop.agents.map(({ teamId }) => teamId))).toEqual(
      new Set(['5000', '5002', '5003']),
    );
    await world.post('/nodes/B/restore');
    await desktop.until(() => desktop.state.teamsFeed.status === 'live');
    expect(desktop.agents).toHaveLength(everyone);
  });
});

test('one queue whose updates are refused stops no other queue’s alerts', async () => {
  const world = await virtualWorld();
  const { queues } = await world.truth();
  await world.post('/nodes/A/refuse-subscription', { node: '/finesse/api/Queue/21' });
  const desktop = await world.desktop().signIn();
  expect(desktop.state.queuesFeed).toMatchObject({
    missingIds: ['21'],
    failure: { message: expect.stringContaining(queues.filter(({ id }) => id === '21')[0].name) },
  });
  await world.post('/queues/11/callers', { count: 5 });
  await desktop.until(() => desktop.alerts.length);
  expect(desktop.store.tables.queues.get('21')).toBeUndefined();

  await world.post('/nodes/A/restore');
  await desktop.until(() => desktop.state.queuesFeed.status === 'live');
  await world.advance(30_000);
  await world.post('/queues/21/callers', { count: 2 });
  await desktop.until(() => desktop.store.tables.queues.get('21')?.statistics.callsInQueue === 2);
});

describe.each([503, 'silence'])('a sign-in goes on when the answer is %s', (answer) => {
  test.each([
    ['/ReasonCodes', 'Not ready reasons'],
    ['/WrapUpReasons', 'wrap-up reasons'],
    ['/MediaPropertiesLayouts', 'call layouts'],
    ['/Workflows', 'workflows'],
    ['/TeamMessages', 'team messages'],
    ['/PhoneBooks', 'phoneBooksFeed'],
    ['/Queues', 'queuesFeed'],
    ['/1001/Media', 'channelsFeed'],
    ['/Team/', 'teamsFeed'],
  ])('for %s, which is named and tried again', async (path, name) => {
    const world = await virtualWorld({ release: '12.6' });
    for (const node of 'AB') await world.post(`/nodes/${node}/fail-requests`, { path, answer });
    const startedAt = world.now();
    const desktop = await world.desktop().signIn();
    expect(world.now() - startedAt).toBeLessThan(7_000);
    await desktop.run('makeCall', { number: '4002' });

    const failed = () => [
      ...desktop.state.notices.map(({ id }) => id),
      ...Object.entries(desktop.state).flatMap(([key, value]) =>
        (value as { status?: string })?.status === 'failed' ? [key] : [],
      ),
    ];
    await desktop.until(() => failed().includes(name));
    await world.post('/nodes/A/restore');
    await desktop.until(() => !failed().length);
    expect(desktop.state.reasonCodes.NOT_READY).not.toEqual([]);
    expect(desktop.statuses).toEqual(['connecting', 'online']);
  });
});

test('twenty silent teams do not hold up a call', async () => {
  const world = await virtualWorld({ agents: 1_000 });
  await world.post('/nodes/A/fail-requests', { path: '/Team/', answer: 'silence' });
  const desktop = await world.desktop().signIn();
  const startedAt = world.now();
  await desktop.run('makeCall', { number: '4002' });
  expect(world.now() - startedAt).toBeLessThan(500);
});

test.each(['bosh', 'websocket'] as const)(
  'twenty teams load over %s through a proxy that resets connections beyond 12',
  async (transport) => {
    const options = { agents: 1_000, release: '12.6', separateNotificationPort: false } as const;
    const world = await virtualWorld(options);
    for (const node of 'AB') await world.post(`/nodes/${node}/limit-connections`, { most: 12 });
    const desktop = await world.desktop().signIn({ transport });
    expect(desktop.state.teamsFeed).toEqual({ status: 'live' });
    await world.advance(60_000);
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.node === 'B');
    expect(desktop.state).toMatchObject({ teamsFeed: { status: 'live' }, notices: [] });
    expect(desktop.statuses).toEqual(['connecting', 'online', 'recovering', 'online']);
  },
);

test.each([
  ['12.6', 60_000, 60_000, []],
  ['11.5', 2_000, 1_500, ['Only the first 1,500 of the 2,000 contacts']],
] as const)(
  'on %s, %i contacts are all read, or a notice says so',
  async (release, contacts, count, notices) => {
    const world = await virtualWorld({ release, contacts });
    const desktop = await world.desktop().signIn();
    await desktop.until(() => desktop.state.phoneBooksFeed.status === 'live');
    expect(desktop.state.phoneBooks.flatMap((book) => book.contacts)).toHaveLength(count);
    expect(desktop.state.notices).toMatchObject(
      notices.map((text) => ({ message: expect.stringContaining(text) })),
    );
  },
);
