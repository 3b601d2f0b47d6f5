import { describe, expect, test } from 'vitest';
import { AGENT, LUNCH, OTHER_SUPERVISOR } from './support/world';
import { virtualWorld, writesBy, type WorldOptions } from './support/world';

/** An agent who has moved to node B, while A lives on and has yet to notice. */
async function afterFailover(state: 'READY' | 'NOT_READY', options?: WorldOptions) {
  const world = await virtualWorld(options);
  const desktop = await world.desktop(AGENT).signIn();
  await desktop.run('setState', { state, reasonId: state === 'READY' ? undefined : LUNCH.id });
  await world.post('/nodes/A/blackhole');
  await desktop.until(() => desktop.node === 'B');
  return { world, desktop };
}

const DEPLOYMENTS: [string, WorldOptions][] = [
  ['CCE', {}],
  ['CCE with logout on disconnect', { quirks: { logoutOnDisconnect: true } }],
  ['CCX', { platform: 'ccx' }],
  ['CCX over WebSocket', { platform: 'ccx', release: '12.6' }],
  ['CCE reporting 50002', { quirks: { logoutOnDisconnect: true, forcedLogoutCode: 50002 } }],
  ['CCE reporting an unknown code', { quirks: { logoutOnDisconnect: true, forcedLogoutCode: 7 } }],
  ['CCE reporting no code', { quirks: { forcedLogoutCode: null } }],
  ['CCX reporting no code', { platform: 'ccx', quirks: { forcedLogoutCode: null } }],
];

describe.each(DEPLOYMENTS)('the old node’s late logout on %s', (_name, options) => {
  test('is undone, and the reason restored', async () => {
    const { world, desktop } = await afterFailover('NOT_READY', options);
    await world.advance(240_000);
    expect(await world.agent('1002')).toMatchObject({ state: 'NOT_READY', reasonCode: LUNCH.code });
    expect(desktop.state.notices).toMatchObject([
      { message: expect.stringContaining('Lunch, is restored'), offerReady: false },
    ]);
  });

  test('leaves a Ready user Not Ready, one click from Ready', async () => {
    const { world, desktop } = await afterFailover('READY', options);
    await world.advance(240_000);
    expect(desktop.user?.state).toBe('NOT_READY');
    expect(desktop.state.notices).toMatchObject([{ offerReady: true }]);
    const asked = (await writesBy(world, '1002')).filter(({ action }) => action === 'READY');
    expect(asked).toHaveLength(1);

    await desktop.run('setState', { state: 'READY' });
    await desktop.until(() => desktop.state.notices.length === 0);
  });

  test('is undone when it comes at the end of a long call', async () => {
    const { world, desktop } = await afterFailover('READY', options);
    await world.post('/agents/1002/call', { answer: true });
    await world.advance(600_000);
    expect([desktop.user?.state, desktop.state.notices]).toEqual(['TALKING', []]);
    await world.post('/agents/1002/hang-up');
    await world.advance(200_000);
    expect(desktop.user?.state).toBe('NOT_READY');
    expect(desktop.state.notices).toMatchObject([{ offerReady: true }]);
  });
});

describe('a decision is obeyed, even while a forced logout is due', () => {
  test.each(['cce', 'ccx'] as const)('a supervisor’s sign-out on %s', async (platform) => {
    const { world, desktop } = await afterFailover('READY', { platform });
    const supervisor = await world.desktop(OTHER_SUPERVISOR).signIn({ server: world.nodes[1].url });
    await world.advance(60_000);
    await supervisor.run('setAgentState', { agentId: '1002', state: 'LOGOUT' });
    await world.advance(240_000);
    expect(desktop.state.session).toMatchObject({
      why: { message: 'A supervisor signed you out.' },
    });
    expect((await world.agent('1002')).state).toBe('LOGOUT');
  });

  test.each([
    ['cce', 50004, 'without any activity'],
    ['cce', 201, 'not done from this desktop'],
    ['ccx', 32767, 'another desktop'],
  ] as const)('code on %s: %i', async (platform, reasonCode, words) => {
    const { world, desktop } = await afterFailover('NOT_READY', { platform });
    await world.advance(60_000);
    await world.post('/agents/1002/state', { state: 'LOGOUT', reasonCode });
    await world.advance(240_000);
    expect(desktop.state.session).toMatchObject({
      why: { message: expect.stringContaining(words) },
    });
    expect((await world.agent('1002')).state).toBe('LOGOUT');
  });

  test('the user’s own sign-out, without a reason', async () => {
    const { world, desktop } = await afterFailover('READY');
    await world.advance(60_000);
    await desktop.run('signOut', {});
    await world.advance(240_000);
    expect(desktop.state.session).toEqual({ phase: 'signed-out', why: null });
    expect((await world.agent('1002')).state).toBe('LOGOUT');
  });

  test('the user’s own Not Ready, without a reason', async () => {
    const { world, desktop } = await afterFailover('READY');
    await world.advance(60_000);
    await desktop.run('setState', { state: 'NOT_READY' });
    await world.advance(1_000);
    expect(desktop.state.notices).toEqual([]);
  });

  test('a supervisor’s sign-out that came during the outage', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop(AGENT).signIn();
    await world.post('/nodes/A/blackhole');
    await world.post('/agents/1002/state', { state: 'LOGOUT', reasonCode: 999 });
    await world.advance(60_000);
    expect(desktop.state.session).toMatchObject({ why: { kind: 'signed-out' } });
    expect(await writesBy(world, '1002')).toHaveLength(1);
  });

  test.each([0, 3_000])(
    'a supervisor’s sign-out at any moment of the reconnect, events %i ms late',
    async (notificationDelayMs) => {
      let crossings = 0;
      for (let delayMs = 0, wasOnline = false; !wasOnline; delayMs += 25) {
        const world = await virtualWorld({ latencyMs: 20 });
        const desktop = await world.desktop(AGENT).signIn();
        await world.quirks({ notificationDelayMs });
        await world.post('/nodes/A/crash');
        await world.advance(delayMs);
        wasOnline = desktop.node === 'B';
        await world.post('/agents/1002/state', { state: 'LOGOUT', reasonCode: 999 });
        await world.advance(10_000);
        expect((await world.agent('1002')).state, `${delayMs} ms in`).toBe('LOGOUT');
        expect(desktop.state.session).toMatchObject({ why: { kind: 'signed-out' } });
        if ((await writesBy(world, '1002')).some(({ action }) => action === 'LOGOUT')) crossings++;
      }
      expect(crossings, 'runs in which the sign-out crossed our LOGIN').toBeGreaterThan(0);
    },
  );
});

test('a sign-out with no code is obeyed when no node has lost sight of us', async () => {
  const { world, desktop } = await afterFailover('NOT_READY');
  await world.post('/nodes/A/crash');
  await world.advance(600_000);
  await world.post('/agents/1002/state', { state: 'LOGOUT' });
  await world.advance(1_000);
  expect(desktop.state.session).toMatchObject({ why: { kind: 'signed-out' } });
});

test.each([
  [30_000, 'READY', []],
  [200_000, 'NOT_READY', [{ message: expect.stringContaining('lost the connection') }]],
])('XMPP away for %i ms while REST stays up leaves the user %s', async (awayMs, state, notices) => {
  const world = await virtualWorld({ platform: 'ccx', quirks: { sameHostTwice: true } });
  const desktop = await world.desktop(AGENT).signIn();
  await desktop.run('setState', { state: 'READY' });
  await world.post('/nodes/A/xmpp-down');
  await world.advance(awayMs);
  await world.post('/nodes/A/restore');
  await world.advance(300_000);
  expect(desktop.user?.state).toBe(state);
  expect(desktop.state.notices).toMatchObject(notices);
});

test('a reason that the failover itself loses is restored', async () => {
  const { world } = await afterFailover('NOT_READY', { quirks: { failoverLosesState: true } });
  await world.advance(1_000);
  expect((await world.agent('1002')).reasonCode).toBe(LUNCH.code);
});

test('signing back in survives the first few refusals', async () => {
  const { world, desktop } = await afterFailover('NOT_READY', { platform: 'ccx' });
  await world.quirks({ refuseLogins: 4 });
  await world.advance(240_000);
  expect(desktop.user).toMatchObject({ state: 'NOT_READY', reason: LUNCH });
});

test('signing back in gives up in the end, and says so', async () => {
  const { world, desktop } = await afterFailover('NOT_READY', { platform: 'ccx' });
  await world.quirks({ refuseLogins: 100 });
  await world.advance(600_000);
  const why = { message: expect.stringContaining('would not sign you back in') };
  expect(desktop.state.session).toMatchObject({ why });
});

test('disconnecting in the middle of signing back in leaves nothing running', async () => {
  const { world, desktop } = await afterFailover('NOT_READY', { platform: 'ccx' });
  await world.quirks({ refuseLogins: 100 });
  await desktop.until(() => desktop.user?.state === 'LOGOUT');
  await world.advance(2_000);
  await desktop.run('disconnect', {});
  await world.advance(60_000);
  expect(desktop.state.session).toEqual({ phase: 'signed-out', why: null });
});

test('CCE’s forced logout in two steps is undone', async () => {
  const { world, desktop } = await afterFailover('READY');
  await world.post('/nodes/A/crash');
  await world.advance(60_000);
  await world.post('/agents/1002/state', { state: 'NOT_READY', reasonCode: 20001 });
  await world.advance(50);
  await world.post('/agents/1002/state', { state: 'LOGOUT', reasonCode: 20002 });
  await world.advance(10_000);
  expect(desktop.user?.state).toBe('NOT_READY');
});

test('the user’s own sign-out on another desktop, while this one was offline, is obeyed', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop(AGENT).signIn();
  desktop.cable.cut();
  await world.advance(300_000);
  await (await world.desktop(AGENT).signIn()).run('signOut', {});
  await world.advance(600_000);
  desktop.cable.plugged = true;
  await desktop.until(() => desktop.state.session.phase === 'signed-out');
  expect((await world.agent('1002')).state).toBe('LOGOUT');
});

test('a sign-out that vanished does not pass a later forced logout off as the user’s own', async () => {
  const world = await virtualWorld({ platform: 'ccx' });
  const desktop = await world.desktop(AGENT).signIn();
  await world.post('/nodes/A/blackhole');
  expect((await desktop.failureOf('signOut', {})).kind).toBe('unknown-outcome');
  await world.advance(300_000);
  expect([desktop.user?.state, desktop.state.notices.length]).toEqual(['NOT_READY', 1]);
});
