import { describe, expect, test } from 'vitest';
import { SUPERVISOR, virtualWorld, writesBy, type WorldOptions } from './support/world';

async function floor(options?: WorldOptions) {
  const world = await virtualWorld({ agents: 20, ...options });
  const desktop = await world.desktop().signIn();
  const staff = desktop.agents.filter(
    ({ state, id }) => state === 'NOT_READY' && id !== SUPERVISOR.id,
  );
  return {
    world,
    desktop,
    agentIds: staff.map(({ id }) => id),
    outcomes: () => desktop.store.tables.bulkResults.all().map(({ outcome }) => outcome),
    bulkIs: (status: string) => desktop.until(() => desktop.state.bulk?.status === status),
    followIs: (status: string) => desktop.until(() => desktop.state.following?.status === status),
    sent: async (wanted: string) =>
      (await writesBy(world)).filter(({ action }) => action === wanted),
  };
}

test('a bulk action is paced, and gives each agent a result', async () => {
  const { desktop, agentIds, outcomes, bulkIs, sent } = await floor();
  await desktop.run('startBulk', {
    agentIds: [...agentIds, ...agentIds, '1001', '1002', 'nobody'],
    state: 'READY',
  });
  expect((await desktop.failureOf('startBulk', { agentIds, state: 'LOGOUT' })).kind).toBe(
    'refused',
  );
  await bulkIs('finished');
  expect(outcomes()).toEqual([...Array(20).fill('done'), 'skipped', 'skipped', 'skipped']);
  const times = (await sent('READY')).map(({ at }) => new Date(at).getTime());
  expect(times).toHaveLength(20);
  expect(times[19] - times[0]).toBeGreaterThan(19 * 195);
  await desktop.run('dismissBulk', {});
  expect([desktop.state.bulk, outcomes()]).toEqual([null, []]);
});

test('refusals are reported, and cancelling sends no more', async () => {
  const { world, desktop, agentIds, outcomes, bulkIs, sent } = await floor({
    quirks: { supervisorReadyRule: 'guide' },
  });
  await desktop.run('startBulk', { agentIds, state: 'READY' });
  await desktop.until(() => desktop.state.bulk?.settled === 2);
  await desktop.run('cancelBulk', {});
  await bulkIs('finished');
  await world.advance(5_000);
  expect(outcomes()).toEqual(['failed', 'failed', ...Array(18).fill('not-sent')]);
  expect(await sent('READY')).toHaveLength(2);
});

test('a bulk action goes on after a failover, and sends nothing twice', async () => {
  const { world, desktop, agentIds, outcomes, bulkIs, sent } = await floor();
  await desktop.run('startBulk', { agentIds, state: 'READY' });
  await world.advance(1_005);
  await world.post('/nodes/A/crash');
  await bulkIs('finished');
  const paths = (await sent('READY')).map(({ path }) => path);
  expect(new Set(paths).size).toBe(paths.length);
  // Only what fell between the crash and our noticing it is left undone.
  const undone = outcomes().filter((outcome) => outcome !== 'done');
  expect(undone.length).toBeLessThanOrEqual(3);
  expect(undone).not.toContain('failed');
  expect(outcomes().at(-1)).toBe('done');
});

test('a long outage ends a bulk action', async () => {
  const { world, desktop, agentIds, outcomes, bulkIs } = await floor();
  await desktop.run('startBulk', { agentIds, state: 'READY' });
  await world.advance(100);
  for (const node of 'AB') await world.post(`/nodes/${node}/crash`);
  await bulkIs('paused');
  await bulkIs('finished');
  expect(outcomes()).toEqual(['done', ...Array(19).fill('not-sent')]);
});

describe.each(['cce', 'ccx'] as const)('Not ready on a working %s floor', (platform) => {
  /** 2001 to 2003 are on calls, and 2005 is Ready. */
  async function working() {
    const all = await floor({ platform });
    const { world, desktop } = all;
    const agentIds = ['2001', '2002', '2003', '2005'];
    for (const id of agentIds) await world.post(`/agents/${id}/state`, { state: 'READY' });
    for (const id of agentIds.slice(0, 3)) await world.post(`/agents/${id}/call`);
    await desktop.until(() => desktop.agent('2003')?.state === 'TALKING');
    const start = (afterCalls: boolean) =>
      desktop.run('startBulk', { agentIds, state: 'NOT_READY', afterCalls });
    const resultOf = (id: string) => desktop.store.tables.bulkResults.get(id);
    return { ...all, start, resultOf };
  }

  test('leaves those on calls, and says why', async () => {
    const { start, bulkIs, outcomes, resultOf, sent } = await working();
    await start(false);
    await bulkIs('finished');
    expect(outcomes()).toEqual(['not-sent', 'not-sent', 'not-sent', 'done']);
    expect(resultOf('2001')?.message).toContain('On a call');
    expect(await sent('NOT_READY')).toHaveLength(1);
  });

  test('is applied as each call ends, across a failover, until it is cancelled', async () => {
    const { world, desktop, start, bulkIs, outcomes, sent } = await working();
    await start(true);
    await world.advance(5_000);
    await world.post('/nodes/A/crash');
    await world.advance(120_000);
    expect(desktop.state.bulk).toMatchObject({ status: 'running', settled: 1, waiting: 3 });
    await world.post('/agents/2001/hang-up');
    await desktop.until(() => desktop.state.bulk?.settled === 2);
    expect(desktop.agent('2001')?.state).toBe('NOT_READY');

    await desktop.run('cancelBulkFor', { agentId: '2002' });
    expect(outcomes()).toEqual(['done', 'not-sent', 'waiting', 'done']);
    await desktop.run('cancelBulk', {});
    await bulkIs('finished');
    for (const id of ['2002', '2003']) await world.post(`/agents/${id}/hang-up`);
    await world.advance(5_000);
    expect(await sent('NOT_READY')).toHaveLength(2);
  });

  test('gives way to a later choice for one agent', async () => {
    const { desktop, start, resultOf } = await working();
    await start(true);
    await desktop.run('setAgentState', { agentId: '2001', state: 'LOGOUT' });
    expect(resultOf('2001')).toMatchObject({ outcome: 'not-sent' });
  });

  test('waits for an agent whose call arrives just ahead of the request', async () => {
    const { world, desktop, start, resultOf, sent } = await working();
    await world.quirks({ notificationDelayMs: 1_000 });
    await world.post('/agents/2005/call');
    await start(true);
    await desktop.until(() => resultOf('2005')?.outcome === 'waiting');
    await world.post('/agents/2005/hang-up');
    await desktop.until(() => resultOf('2005')?.outcome === 'done');
    expect((await sent('NOT_READY')).map(({ status }) => status === 202)).toEqual([false, true]);
  });
});

test.each(['cce', 'ccx'] as const)(
  'on %s, each call of a followed agent is monitored once',
  async (platform) => {
    const { world, desktop, followIs, sent } = await floor({ platform });
    const nextCall = async () => {
      await world.post('/agents/2001/hang-up');
      await world.post('/agents/2001/state', { state: 'READY' });
      await world.post('/agents/2001/call');
    };
    await desktop.run('followAgent', { agentId: '2001' });
    expect(desktop.state.following?.why).toBe('Waiting for the next call.');
    await world.post('/agents/2001/call');
    await followIs('monitoring');
    await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action: 'DROP' });
    for (const step of ['hold', 'retrieve']) {
      await world.post(`/agents/2001/${step}`);
      await world.advance(2_000);
    }
    expect(await sent('SILENT_MONITOR')).toHaveLength(1);

    for (const count of [2, 3]) {
      await nextCall();
      await world.advance(2_000);
      expect([desktop.state.following?.status, (await sent('SILENT_MONITOR')).length]).toEqual([
        'monitoring',
        count,
      ]);
    }
    await desktop.run('stopFollowing', {});
    await nextCall();
    await world.advance(2_000);
    expect([desktop.state.following, desktop.dialogs]).toEqual([null, []]);
  },
);

test('following says why it waits, and why it stopped', async () => {
  const { world, desktop, followIs, sent } = await floor({ quirks: { monitorFails: true } });
  await desktop.run('setState', { state: 'READY' });
  await desktop.run('followAgent', { agentId: '2002' });
  expect(desktop.state.following?.why).toContain('you to be Not ready');
  await world.post('/agents/2002/state', { state: 'LOGOUT' });
  await followIs('stopped');
  expect(desktop.state.following?.why).toContain('signed out');

  await desktop.run('setState', { state: 'NOT_READY', reasonId: '2' });
  await desktop.run('followAgent', { agentId: '2001' });
  for (let call = 0; call < 4; call++) {
    await world.post('/agents/2001/call');
    await world.advance(5_000);
    await world.post('/agents/2001/hang-up');
    await world.post('/agents/2001/state', { state: 'READY' });
  }
  expect([desktop.state.following?.status, (await sent('SILENT_MONITOR')).length]).toEqual([
    'stopped',
    3,
  ]);
});
