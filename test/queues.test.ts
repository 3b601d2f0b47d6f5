import { expect, test } from 'vitest';
import { virtualWorld } from './support/world';

test('every queue is followed, also the one whose id is 0', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop().signIn();
  expect(desktop.queues.map(({ id }) => id).sort()).toEqual(['0', '11', '12', '21', '31', '32']);

  const arrivedAt = world.now();
  await world.post('/queues/0/callers', { count: 3 });
  const statistics = () => desktop.store.tables.queues.get('0')?.statistics;
  await desktop.until(() => statistics()?.callsInQueue === 3);
  expect(statistics()?.startTimeOfLongestCallInQueue).toBe(arrivedAt - (arrivedAt % 1000));
});

test('figures that freeze for ten minutes keep their age, even across a reconnect', async () => {
  const world = await virtualWorld({ traffic: true, quirks: { queueStatistics: 'frozen' } });
  const desktop = await world.desktop().signIn();
  await world.advance(600_000);
  expect(desktop.statuses).toEqual(['connecting', 'online']);
  await world.post('/nodes/A/drop-sessions');
  await world.advance(5_000);
  expect(desktop.queues).toHaveLength(6);
  for (const { updatedAt } of desktop.queues)
    expect(world.now() - updatedAt).toBeGreaterThan(600_000);
});

test('figures that a read caught in passing are corrected, although no event comes', async () => {
  const world = await virtualWorld();
  await world.post('/agents/2001/state', { state: 'READY' });
  const desktop = await world.desktop().signIn();
  await world.post('/agents/2001/state', { state: 'NOT_READY' });
  const ready = () => desktop.queues.filter(({ statistics }) => statistics.agentsReady).length;
  expect(ready()).toBeGreaterThan(0);
  await world.advance(15_000);
  expect(ready()).toBe(0);
});

test('-1 is no figure', async () => {
  const world = await virtualWorld({ quirks: { queueStatistics: 'unavailable' } });
  const desktop = await world.desktop().signIn();
  const figures = desktop.queues.flatMap(({ statistics }) => Object.values(statistics));
  expect(new Set(figures)).toEqual(new Set([null]));
});

test('CCX is not asked for queues', async () => {
  const world = await virtualWorld({ platform: 'ccx' });
  const desktop = await world.desktop().signIn();
  expect(desktop.state.queuesFeed).toEqual({ status: 'unsupported' });
  expect((await world.requests()).filter(({ path }) => path?.includes('Queue'))).toEqual([]);
});

test('a queue that is taken away goes, and one that is assigned comes alive', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop().signIn();
  const queue = () => desktop.store.tables.queues.get('21');
  await world.post('/queues/21/unassign');
  await desktop.until(() => !queue());
  await world.post('/queues/21/assign');
  await world.advance(1_000);
  await world.post('/queues/21/callers', { count: 2 });
  await desktop.until(() => queue()?.statistics.callsInQueue === 2);
  expect(desktop.queues).toHaveLength(6);
});

test('refused subscriptions are reported, and the floor is still shown', async () => {
  const world = await virtualWorld({ quirks: { refuseSubscribe: true } });
  const desktop = await world.desktop().signIn();
  const failed = { status: 'failed', failure: { message: expect.stringContaining('third-party') } };
  expect(desktop.state).toMatchObject({ teamsFeed: failed, queuesFeed: failed });
  expect(desktop.agents).toHaveLength(12);
  expect(desktop.queues).toHaveLength(6);
});
