import { describe, expect, test } from 'vitest';
import { AGENT, LUNCH, virtualWorld, writesBy, type WorldOptions } from './support/world';

const COLLEAGUE = { id: '1003', password: 'demo-1003', extension: '4003' };

/** A supervisor, and agent 2001 talking on extension 5001. */
async function floorWithACall(options?: WorldOptions) {
  const world = await virtualWorld(options);
  const desktop = await world.desktop().signIn();
  await world.post('/agents/2001/call', { variables: { callVariable1: 'A-0042' } });
  await desktop.until(() => desktop.agent('2001')?.state === 'TALKING');
  const monitor = async () => {
    await desktop.run('monitor', { agentId: '2001' });
    await desktop.until(() => desktop.dialogs[0]?.state === 'ACTIVE');
    return desktop.dialogs[0].id;
  };
  return { world, desktop, monitor };
}

const SERVER_HABITS = [
  {},
  { confirmation: 'before' },
  { confirmation: 'never' },
  { echoRequestId: false },
  { duplicateEvents: true, teamEventShape: 'team' },
] as const;

describe.each(['cce', 'ccx'] as const)('on %s', (platform) => {
  test.each(SERVER_HABITS)(
    'an agent is set Ready, Not Ready and signed out: %o',
    async (quirks) => {
      const world = await virtualWorld({ platform, quirks });
      const desktop = await world.desktop().signIn();
      for (const state of ['READY', 'NOT_READY', 'LOGOUT'] as const) {
        await desktop.run('setAgentState', { agentId: '002004', state });
        expect(desktop.agent('002004')?.state).toBe(state);
      }
      expect(desktop.agent('002004')?.reason?.code).toBe(platform === 'cce' ? '999' : '22');
      expect(await writesBy(world)).toHaveLength(4);
    },
  );

  test.each(SERVER_HABITS)('monitor, hold, barge and take over: %o', async (quirks) => {
    const { world, desktop, monitor } = await floorWithACall({ platform, quirks });
    const dialogId = await monitor();
    expect(desktop.dialogs).toMatchObject([{ callType: 'SUPERVISOR_MONITOR', toAddress: '5001' }]);
    await desktop.run('controlCall', { dialogId, action: 'HOLD' });
    await desktop.run('controlCall', { dialogId, action: 'RETRIEVE' });

    await desktop.run('barge', { dialogId });
    await desktop.until(() => desktop.dialogs[0]?.participants.length === 3);
    await world.advance(1_000);
    const [conference, ...others] = desktop.dialogs;
    expect(others).toEqual([]);
    expect(conference.variables).toContainEqual({ name: 'callVariable1', value: 'A-0042' });

    await desktop.run('dropParticipant', { dialogId: conference.id, address: '5001' });
    await desktop.run('controlCall', { dialogId: conference.id, action: 'DROP' });
    await desktop.until(() => desktop.dialogs.length === 0);
    expect((await writesBy(world)).map(({ action }) => action)).toEqual([
      'LOGIN',
      'SILENT_MONITOR',
      'HOLD',
      'RETRIEVE',
      'BARGE_CALL',
      'PARTICIPANT_DROP',
      'DROP',
    ]);
  });

  test('the user answers, holds, retrieves and ends a call, then goes to lunch', async () => {
    const world = await virtualWorld({ platform });
    const desktop = await world.desktop(AGENT).signIn();
    const { dialogId } = await world.post('/agents/1002/call');
    await desktop.until(() => desktop.dialogs.length);
    const own = () => desktop.dialogs[0]?.participants.find((p) => p.mediaAddress === '4002');
    for (const [action, state] of [
      ['ANSWER', 'ACTIVE'],
      ['HOLD', 'HELD'],
      ['RETRIEVE', 'ACTIVE'],
    ] as const) {
      await desktop.run('controlCall', { dialogId, action });
      await desktop.until(() => own()?.state === state);
    }
    await desktop.run('setState', { state: 'NOT_READY', reasonId: LUNCH.id });
    expect(desktop.user).toMatchObject({ state: 'TALKING', pendingState: 'NOT_READY' });
    await desktop.run('controlCall', { dialogId, action: 'DROP' });
    await desktop.until(() => desktop.user?.state === 'NOT_READY');
    expect(desktop.user?.reason).toMatchObject(LUNCH);
  });
});

test('a monitored agent never learns of it', async () => {
  const world = await virtualWorld();
  const [supervisor, agent] = [await world.desktop().signIn(), await world.desktop(AGENT).signIn()];
  await world.post('/agents/1002/call', { answer: true });
  await supervisor.until(() => supervisor.agent('1002')?.state === 'TALKING');
  await supervisor.run('monitor', { agentId: '1002' });
  await world.post('/nodes/A/crash');
  await agent.until(() => agent.node === 'B');
  expect((await world.truth()).dialogs.filter((d) => d.userIds.includes('1002'))).toHaveLength(2);
  expect(JSON.stringify(agent.patches)).not.toContain('SUPERVISOR_MONITOR');
});

test('recording starts on CCX, and is explained on CCE', async () => {
  const ccx = await floorWithACall({ platform: 'ccx' });
  await ccx.desktop.run('startRecording', { dialogId: await ccx.monitor() });
  expect((await writesBy(ccx.world)).at(-1)).toMatchObject({
    action: 'START_RECORDING',
    status: 202,
  });

  const cce = await floorWithACall();
  const failure = await cce.desktop.failureOf('startRecording', { dialogId: await cce.monitor() });
  expect(failure.message).toContain('Contact Center Express');
});

test('an agent’s call is read, or asked for once where the server will not tell', async () => {
  const { world, desktop } = await floorWithACall();
  expect(await desktop.run('readAgentDialogs', { agentId: '2001' })).toMatchObject([
    { state: 'ACTIVE' },
  ]);
  await world.quirks({ supervisorReadsAgents: false });
  for (const agentId of ['2001', '2002']) {
    expect(await desktop.run('readAgentDialogs', { agentId })).toBeNull();
  }
  expect((await world.requests()).filter(({ status }) => status === 401)).toHaveLength(1);
  expect(desktop.node).toBe('A');
});

describe('refusals are put in plain words', () => {
  test.each([
    ['cce', 'NOT_READY', 'on hold or Not ready', '13145'],
    ['cce', 'READY', 'must be talking', 'Invalid State'],
    ['ccx', 'READY', 'not on a call that can be monitored', '88049'],
  ] as const)('monitoring on %s an agent who is %s', async (platform, state, words, code) => {
    const world = await virtualWorld({ platform });
    await world.post('/agents/2001/state', { state });
    const desktop = await world.desktop().signIn();
    const { message, detail } = await desktop.failureOf('monitor', { agentId: '2001' });
    expect([message, detail]).toEqual([
      expect.stringContaining(words),
      expect.stringContaining(code),
    ]);
  });

  test.each(['11.5', '12.6'] as const)('monitoring while Ready on %s', async (release) => {
    const { desktop } = await floorWithACall({ release });
    await desktop.run('setState', { state: 'READY' });
    expect((await desktop.failureOf('monitor', { agentId: '2001' })).message).toContain(
      'Not ready',
    );
    expect(desktop.node).toBe('A');
  });

  test.each([true, false])('a Generic Error says what to check; echo %s', async (echoRequestId) => {
    const { desktop } = await floorWithACall({ quirks: { monitorFails: true, echoRequestId } });
    const failure = await desktop.failureOf('monitor', { agentId: '2001' });
    expect(failure.message).toContain('monitoring calling search space');
    expect(desktop.dialogs).toEqual([]);
  });

  test.each([
    [true, 'Renée Takahashi is already monitoring'],
    [false, 'Someone else may be monitoring'],
  ])('monitoring after a colleague; calls readable %s', async (supervisorReadsAgents, words) => {
    const { world, desktop } = await floorWithACall({ quirks: { supervisorReadsAgents } });
    const colleague = await world.desktop(COLLEAGUE).signIn();
    await colleague.run('monitor', { agentId: '2001' });
    expect((await desktop.failureOf('monitor', { agentId: '2001' })).message).toContain(words);
  });

  test('following outlasts a colleague who is first to three calls', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    const colleague = await world.desktop(COLLEAGUE).signIn();
    await desktop.run('followAgent', { agentId: '2001' });
    for (let call = 0; call < 3; call++) {
      await world.post('/agents/2001/call');
      await colleague.run('monitor', { agentId: '2001' });
      await desktop.until(() => desktop.state.following?.why.includes('already monitoring'));
      await world.post('/agents/2001/hang-up');
      await world.post('/agents/2001/state', { state: 'READY' });
      await world.advance(1_000);
    }
    expect(desktop.state.following?.status).toBe('waiting');
  });

  test('barging in on a held call, or a full conference', async () => {
    const { world, desktop, monitor } = await floorWithACall({ quirks: { conferenceLimit: 2 } });
    const dialogId = await monitor();
    expect((await desktop.failureOf('barge', { dialogId })).message).toContain('as many parties');
    await world.post('/agents/2001/hold');
    expect((await desktop.failureOf('barge', { dialogId })).message).toContain('on hold');
  });

  test('dropping the caller from a conference', async () => {
    const { desktop, monitor } = await floorWithACall();
    await desktop.run('barge', { dialogId: await monitor() });
    await desktop.until(() => desktop.dialogs[0]?.participants.length === 3);
    const { id: dialogId, fromAddress: address } = desktop.dialogs[0];
    const failure = await desktop.failureOf('dropParticipant', { dialogId, address });
    expect(failure.message).toContain('Only a signed-in agent');
  });

  test('a state that Finesse’s rules forbid', async () => {
    const { desktop } = await floorWithACall({ quirks: { supervisorReadyRule: 'guide' } });
    for (const [agentId, state] of [
      ['2001', 'NOT_READY'],
      ['2002', 'READY'],
    ] as const) {
      const failure = await desktop.failureOf('setAgentState', { agentId, state });
      expect(failure.message).toContain('this agent’s present state');
    }
  });

  test('a command that does not exist, or has the wrong shape', async () => {
    const { desktop } = await floorWithACall();
    for (const [name, input] of [
      ['constructor', {}],
      ['monitor', { agentId: 7 }],
      ['setState', null],
    ]) {
      expect((await desktop.failureOf(name as never, input as never)).kind).toBe('invalid-input');
    }
  });
});

describe('a slow or silent server', () => {
  test('notifications 15 s late cause no repeat, no false failure and no failover', async () => {
    const { world, desktop, monitor } = await floorWithACall();
    await world.quirks({ notificationDelayMs: 15_000 });
    await desktop.run('setAgentState', { agentId: '2002', state: 'READY' });
    await desktop.run('setAgentState', { agentId: '2002', state: 'NOT_READY' });
    const late = await desktop.failureOf('monitor', { agentId: '2003' });
    await monitor();
    desktop.patches.length = 0;
    await world.advance(120_000);

    expect(late.detail).toContain('13145');
    expect(await writesBy(world)).toHaveLength(5);
    expect(desktop.statuses.filter((status) => status !== 'online')).toEqual([]);
    expect(desktop.dialogs).toMatchObject([{ state: 'ACTIVE' }]);
  });

  test('a late event does not undo what a read has already shown', async () => {
    const world = await virtualWorld({ quirks: { notificationDelayMs: 15_000 } });
    const desktop = await world.desktop().signIn();
    await desktop.run('setAgentState', { agentId: '2002', state: 'READY' });
    await desktop.run('setAgentState', { agentId: '2002', state: 'NOT_READY' });
    desktop.patches.length = 0;
    await world.advance(30_000);
    const shown = desktop.patches.flatMap(({ tables }) => tables.agents?.put ?? []);
    expect(shown.filter(({ state }) => state === 'READY')).toEqual([]);
  });

  test('a slow read does not overwrite a newer event', async () => {
    const world = await virtualWorld({ quirks: { restDelayMs: 2_000 } });
    const desktop = world.desktop();
    const signingIn = desktop.start('signIn', desktop.form());
    const teamWasRead = async () =>
      (await world.requests()).some((r) => r.path?.includes('/Team/'));
    while (!(await teamWasRead())) await world.advance(250);
    await world.post('/agents/2001/state', { state: 'READY' });
    await world.drive(signingIn);
    expect(desktop.agent('2001')?.state).toBe('READY');
    expect(desktop.agent('2002')?.state).toBe('NOT_READY');
  });

  test('a command whose refusal never comes ends as unknown, sent once', async () => {
    const world = await virtualWorld({ quirks: { confirmation: 'never' } });
    const desktop = await world.desktop().signIn();
    expect((await desktop.failureOf('monitor', { agentId: '2001' })).kind).toBe('unknown-outcome');
    expect(await writesBy(world)).toHaveLength(2);
  });

  test('Lunch, Ready, Lunch in quick succession ends at Lunch', async () => {
    const world = await virtualWorld({ quirks: { notificationDelayMs: 15_000 } });
    const desktop = await world.desktop().signIn();
    const lunch = { state: 'NOT_READY', reasonId: LUNCH.id } as const;
    const clicks = [lunch, { state: 'READY' } as const, lunch].map((to) =>
      desktop.start('setState', to),
    );
    await world.drive(Promise.all(clicks));
    expect((await world.agent('1001')).reasonCode).toBe(LUNCH.code);
  });

  test('a double click is one command', async () => {
    const { world, desktop } = await floorWithACall();
    const clicks = [1, 2].map(() => desktop.start('monitor', { agentId: '2001' }));
    expect(await world.drive(Promise.all(clicks))).toMatchObject([{ ok: true }, { ok: true }]);
    expect(await writesBy(world)).toHaveLength(2);
  });
});

test.each([
  ['truncated', '<Update><data><user><loginId>2001</loginId><state>READY'],
  ['with a DOCTYPE', '<!DOCTYPE a [<!ENTITY b "c">]><Update/>'],
  ['not XML', 'secret call data & more'],
  ['without data', '<Update><event>PUT</event></Update>'],
])('a notification that is %s is logged and skipped', async (_name, payload) => {
  const world = await virtualWorld();
  const desktop = await world.desktop().signIn();
  await world.post('/nodes/A/publish', { node: '/finesse/api/Team/5000/Users', payload });
  await world.post('/agents/2001/state', { state: 'LOGOUT' });
  await desktop.until(() => desktop.agent('2001')?.state === 'LOGOUT');
  expect(desktop.log).toEqual([expect.stringMatching(/^Skipped a notification on .*Team/)]);
  expect(desktop.log[0]).not.toContain('secret');
  expect(desktop.statuses).toEqual(['connecting', 'online']);
});

test('an hour of traffic leaves every agent as the server has them', async () => {
  const world = await virtualWorld({ agents: 30, traffic: true, latencyMs: 0 });
  const desktop = await world.desktop().signIn();
  await world.advance(3_600_000);
  const { agents } = await world.truth();
  expect(desktop.patches.length).toBeGreaterThan(500);
  for (const { id, state } of agents) expect(desktop.agent(id)?.state, id).toBe(state);
});

test('timers follow a server clock that is 7 s ahead', async () => {
  const world = await virtualWorld({ quirks: { clockOffsetMs: 7_000 } });
  const desktop = await world.desktop().signIn();
  await desktop.run('setState', { state: 'READY' });
  const elapsedMs =
    world.now() + desktop.state.clockOffsetMs - Number(desktop.user?.stateChangeTime);
  expect(Math.abs(elapsedMs)).toBeLessThan(50);
});
