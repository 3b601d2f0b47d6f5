import { describe, expect, test } from 'vitest';
import { SUPERVISOR, virtualWorld, writesBy, type WorldOptions } from './support/world';

async function signedIn(options?: WorldOptions) {
  const world = await virtualWorld(options);
  return { world, desktop: await world.desktop().signIn() };
}

describe.each(['11.5', '12.6'] as const)('on %s', (release) => {
  test.each([
    ['crash', 1_000],
    ['webapp-down', 1_000],
    ['cti-down', 1_000],
    ['xmpp-down', 2_000],
    ['blackhole', 15_000],
  ])('%s moves the desktop from A to B and back again, within %i ms', async (fault, limitMs) => {
    const { world, desktop } = await signedIn({ release });
    for (const [from, to, state] of [
      ['A', 'B', 'READY'],
      ['B', 'A', 'NOT_READY'],
    ]) {
      await world.post(`/nodes/${from}/${fault}`);
      const failedAt = world.now();
      await world.post('/agents/2001/state', { state });
      await desktop.until(() => desktop.node === to);
      expect(world.now() - failedAt).toBeLessThan(limitMs);
      expect(desktop.agent('2001')?.state).toBe(state);

      await world.post('/agents/2002/state', { state });
      await desktop.until(() => desktop.agent('2002')?.state === state);
      await world.post(`/nodes/${from}/restore`);
      await world.advance(30_000);
      expect(desktop.state.connection).toMatchObject({
        active: { name: to },
        standby: { name: from, health: 'in-service' },
      });
    }
  });

  test('a node that still answers is returned to, and then forces no logout', async () => {
    const { world, desktop } = await signedIn({ release });
    await desktop.run('setState', { state: 'READY' });
    await world.post('/nodes/A/drop-sessions');
    await world.advance(300_000);
    expect(desktop.statuses).toEqual(['connecting', 'online', 'recovering', 'online']);
    expect([desktop.node, desktop.user?.state, desktop.state.notices]).toEqual(['A', 'READY', []]);
  });

  test('an idle desktop pings once in 10 s, and stays connected', async () => {
    const { world, desktop } = await signedIn({ release });
    await world.advance(600_000);
    const times = (await world.requests())
      .filter(({ kind }) => kind === 'ping')
      .map(({ at }) => at);
    // On BOSH a ping waits up to a second behind a request that has only just been sent.
    const offsets = times.map((at, index) => +new Date(at) - index * 10_000);
    expect(times).toHaveLength(60);
    expect(Math.max(...offsets) - Math.min(...offsets)).toBeLessThanOrEqual(
      release === '11.5' ? 1_000 : 0,
    );
    expect(desktop.statuses).toEqual(['connecting', 'online']);
  });

  test('a link that swallows traffic is noticed, and the same node is used when it is back', async () => {
    const { world, desktop } = await signedIn({ release });
    const cutAt = world.now();
    desktop.cable.cut();
    await desktop.until(() => !desktop.node);
    expect(world.now() - cutAt).toBeLessThanOrEqual(13_000);
    expect(desktop.state.connection.outage?.loss).toBe('network');
    await world.post('/agents/2001/state', { state: 'READY' });
    await world.advance(20_000);
    desktop.cable.plugged = true;
    await desktop.until(() => desktop.node);
    expect([desktop.node, desktop.agent('2001')?.state]).toEqual(['A', 'READY']);
  });

  test('after a five-minute suspend it reconnects at once', async () => {
    const { world, desktop } = await signedIn({ release });
    await desktop.sleep(300_000);
    await world.post('/agents/2001/state', { state: 'READY' });
    await world.advance(200);
    expect([desktop.node, desktop.agent('2001')?.state]).toEqual(['A', 'READY']);
  });
});

test('a change of network reconnects without waiting for a ping', async () => {
  const { world, desktop } = await signedIn();
  desktop.cable.cut();
  Object.assign(desktop.cable, { plugged: true, addresses: ['198.51.100.7'] });
  await world.advance(2_200);
  expect(desktop.statuses).toEqual(['connecting', 'online', 'recovering', 'online']);
});

test('with both nodes out it waits, keeps the data, and says when a logout may come', async () => {
  const { world, desktop } = await signedIn();
  await world.post('/nodes/B/crash');
  await world.post('/nodes/A/crash');
  const lostAt = world.now();
  await desktop.until(() => desktop.state.connection.status === 'waiting');

  const { outage, active, standby } = desktop.state.connection;
  expect([active?.health, standby?.health]).toEqual(['unreachable', 'unreachable']);
  expect(Math.abs(Number(outage?.signOutNotBefore) - (lostAt + 60_000))).toBeLessThan(1_000);
  expect(desktop.agents).toHaveLength(12);
  expect((await desktop.failureOf('setState', { state: 'READY' })).kind).toBe('offline');

  await world.advance(600_000);
  await world.post('/nodes/B/restore');
  const restoredAt = world.now();
  await desktop.until(() => desktop.node === 'B');
  expect(world.now() - restoredAt).toBeLessThan(8_500);
});

test('retries are capped and jittered', async () => {
  const { world } = await signedIn();
  await world.post('/nodes/B/crash');
  await world.post('/nodes/A/cti-down');
  await world.advance(60_000);
  const before = (await world.requests()).length;
  await world.advance(300_000);
  const probes = (await world.requests()).slice(before).filter(({ kind }) => kind === 'rest');
  const gaps = probes.slice(1).map(({ at }, index) => +new Date(at) - +new Date(probes[index].at));
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(4_000);
  expect(Math.max(...gaps)).toBeLessThan(8_100);
  expect(new Set(gaps).size).toBeGreaterThan(20);
});

test.each(['cti-down', 'webapp-down'])(
  'a lone node’s %s is waited out on one session',
  async (fault) => {
    const { world, desktop } = await signedIn({ quirks: { sameHostTwice: true } });
    expect(desktop.state.connection.standby).toBeNull();
    await world.post(`/nodes/A/${fault}`);
    await world.post('/agents/2001/state', { state: 'READY' });
    await world.advance(200_000);
    expect(desktop.state.connection).toMatchObject({
      status: 'waiting',
      outage: { loss: fault === 'cti-down' ? 'cti' : 'web-app', signOutNotBefore: null },
    });

    await world.post('/nodes/A/restore');
    await world.advance(200);
    expect([desktop.node, desktop.agent('2001')?.state]).toEqual(['A', 'READY']);
    expect((await world.requests()).filter(({ kind }) => kind === 'xmpp-auth')).toHaveLength(1);
  },
);

describe('a primary that is down at sign-in', () => {
  test.each(['crash', 'blackhole'])('with %s, the remembered peer is used', async (fault) => {
    const { world, desktop } = await signedIn();
    await desktop.run('signOut', {});
    await world.post(`/nodes/A/${fault}`);
    const startedAt = world.now();
    expect((await world.desktop(SUPERVISOR, desktop.settings).signIn()).node).toBe('B');
    expect(world.now() - startedAt).toBeLessThan(1_500);
  });

  test('out of service, it still names its peer', async () => {
    const world = await virtualWorld();
    await world.post('/nodes/A/cti-down');
    expect((await world.desktop().signIn()).node).toBe('B');
  });
});

test('someone who began on the second node is moved to the first', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop().signIn({ server: world.nodes[1].url });
  expect(desktop.node).toBe('B');
  await world.post('/nodes/B/crash');
  await world.advance(1_000);
  expect(desktop.node).toBe('A');
  expect((await writesBy(world)).map(({ node, action }) => node + action)).toEqual([
    'BLOGIN',
    'ALOGIN',
  ]);
});

test.each([
  [0, 'A', 'B'],
  [1, 'B', 'A'],
] as const)(
  'a call stays on screen with its last known variables (node %i, %s to %s)',
  async (index, from, to) => {
    const world = await virtualWorld({ quirks: { failoverLosesCallData: true } });
    const desktop = await world.desktop().signIn({ server: world.nodes[index].url });
    await world.post('/agents/2001/call', { variables: { callVariable1: 'A-0042' } });
    await desktop.until(() => desktop.agent('2001')?.state === 'TALKING');
    await desktop.run('monitor', { agentId: '2001' });
    await desktop.until(() => desktop.dialogs[0]?.state === 'ACTIVE');
    const monitor = desktop.dialogs[0];
    desktop.patches.length = 0;

    await world.post(`/nodes/${from}/crash`);
    await desktop.until(() => desktop.node === to);
    await world.advance(1_000);
    expect(desktop.patches.flatMap(({ tables }) => tables.dialogs?.removed ?? [])).toEqual([]);
    expect(monitor.variables).toContainEqual({ name: 'callVariable1', value: 'A-0042' });
    expect(desktop.dialogs).toMatchObject([
      { id: monitor.id, variables: monitor.variables, variablesAreLastKnown: true },
    ]);
    expect(desktop.dialogs[0].participants.flatMap(({ actions }) => actions)).not.toContain(
      'BARGE_CALL',
    );
    await desktop.run('controlCall', { dialogId: monitor.id, action: 'DROP' });
  },
);

test('a call that ended during the outage is gone after it', async () => {
  const { world, desktop } = await signedIn();
  await world.post('/agents/1001/call', { answer: true });
  await desktop.until(() => desktop.dialogs.length);
  await world.post('/nodes/A/blackhole');
  await world.post('/agents/1001/hang-up');
  await desktop.until(() => desktop.node === 'B');
  expect(desktop.dialogs).toEqual([]);
});

describe('a command in flight', () => {
  const READY = { agentId: '2001', state: 'READY' } as const;

  test('is done if it ran, although its reply was lost', async () => {
    const { world, desktop } = await signedIn();
    await world.quirks({ restDelayMs: 300, confirmation: 'never' });
    const command = desktop.start('setAgentState', READY);
    await world.advance(100);
    await world.post('/nodes/A/crash');
    expect(await world.drive(command)).toMatchObject({ ok: true });
    expect((await writesBy(world)).filter(({ action }) => action === 'READY')).toHaveLength(1);
  });

  test('is unknown if it vanished, and is not sent to the other node', async () => {
    const { world, desktop } = await signedIn();
    await world.post('/nodes/A/blackhole');
    expect((await desktop.failureOf('setAgentState', READY)).kind).toBe('unknown-outcome');
    await world.advance(60_000);
    expect((await world.agent('2001')).state).toBe('NOT_READY');
  });
});

test('the old node’s late reply is dropped', async () => {
  const { world, desktop } = await signedIn();
  await world.post('/agents/2001/call');
  await world.quirks({ restDelayMs: 5_000 });
  const reading = desktop.start('readAgentDialogs', { agentId: '2001' });
  await world.advance(100);
  await world.quirks({ restDelayMs: 0 });
  await world.post('/nodes/A/cti-down');
  expect(await world.drive(reading)).toMatchObject({ ok: false, failure: { kind: 'unreachable' } });
});

test('a node in maintenance is left once the call has ended', async () => {
  const { world, desktop } = await signedIn({ release: '12.6' });
  await world.post('/agents/1001/call', { answer: true });
  await world.post('/nodes/A/maintenance');
  await world.advance(120_000);
  expect(desktop.state.connection.active).toMatchObject({ name: 'A', health: 'maintenance' });
  await world.post('/agents/1001/hang-up');
  await world.advance(1_000);
  expect(desktop.node).toBe('B');
  expect((await world.truth()).nodes[0]).toMatchObject({ sessions: [], subscriptions: [] });
});

test('a node in maintenance is kept while there is no other, and avoided at sign-in', async () => {
  const { world, desktop } = await signedIn({ release: '12.6' });
  await world.post('/nodes/B/crash');
  await world.post('/nodes/A/maintenance');
  await world.advance(120_000);
  expect(desktop.statuses).toEqual(['connecting', 'online']);
  await desktop.run('signOut', {});
  await world.post('/nodes/B/restore');
  expect((await desktop.signIn()).node).toBe('B');
});

test('a move off a node in maintenance that fails is not tried again and again', async () => {
  const { world, desktop } = await signedIn({ release: '12.6' });
  await world.post('/nodes/B/fail-requests', { path: '/User/', answer: 500 });
  await world.post('/nodes/A/maintenance');
  await world.advance(240_000);
  expect(desktop.statuses).toEqual(['connecting', 'online', 'recovering', 'online']);
  await world.post('/nodes/B/restore');
  await desktop.until(() => desktop.node === 'B');
});

test('a node that dies at any moment of a sign-in hands it to the other', async () => {
  for (let delayMs = 100, wasOnline = false; !wasOnline; delayMs += 40) {
    const world = await virtualWorld({ latencyMs: 20 });
    const desktop = world.desktop();
    const signingIn = desktop.start('signIn', desktop.form());
    await world.advance(delayMs);
    wasOnline = desktop.node === 'A';
    await world.post('/nodes/A/crash');
    expect(await world.drive(signingIn), `${delayMs} ms in`).toMatchObject({ ok: true });
    await world.advance(3_000);
    expect((await writesBy(world)).at(-1)).toMatchObject({ node: 'B', action: 'LOGIN' });
  }
});

test('a subscription that the new node refuses at first is asked for again', async () => {
  const { world, desktop } = await signedIn();
  await world.quirks({ refuseSubscribe: true });
  await world.post('/nodes/A/crash');
  await desktop.until(() => desktop.state.teamsFeed.status === 'failed');
  await world.quirks({ refuseSubscribe: false });
  await desktop.until(() => desktop.state.teamsFeed.status === 'live');
  await world.post('/agents/2001/state', { state: 'READY' });
  await world.advance(100);
  expect(desktop.agent('2001')?.state).toBe('READY');
});

test('a Ready that vanished is not confirmed by the agent’s retrieving a call', async () => {
  const { world, desktop } = await signedIn();
  for (const step of ['call', 'hold']) await world.post(`/agents/2001/${step}`);
  await desktop.until(() => desktop.agent('2001')?.state === 'HOLD');
  await world.post('/nodes/A/blackhole');
  const command = desktop.start('setAgentState', { agentId: '2001', state: 'READY' });
  await world.post('/agents/2001/retrieve');
  expect(await world.drive(command)).toMatchObject({ failure: { kind: 'unknown-outcome' } });
});
