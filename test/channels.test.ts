import { describe, expect, test } from 'vitest';
import {
  AGENT,
  END_OF_SHIFT,
  LUNCH,
  virtualWorld,
  writesBy,
  type WorldOptions,
} from './support/world';

const [CHAT, EMAIL, SOCIAL] = ['5001', '5002', '5003'];
const SETTINGS = {
  maxDialogLimit: 3,
  interruptAction: 'ACCEPT',
  dialogLogoutAction: 'TRANSFER',
} as const;

async function inChannels(options?: WorldOptions) {
  const world = await virtualWorld(options);
  const desktop = await world.desktop(AGENT).signIn();
  for (const channelId of [CHAT, EMAIL])
    await desktop.run('signInToChannel', { channelId, ...SETTINGS });
  async function offer(mrdId = CHAT) {
    const { dialogId } = await world.post('/agents/1002/task', {
      mrdId,
      variables: { callVariable1: 'Ada' },
    });
    await desktop.until(() => desktop.tasks.some(({ id }) => id === dialogId));
    return dialogId as string;
  }
  async function working(mrdId = CHAT) {
    const taskId = await offer(mrdId);
    for (const action of ['ACCEPT', 'START'] as const)
      await desktop.run('controlTask', { taskId, action });
    return taskId;
  }
  return { world, desktop, offer, working };
}

describe.each([
  {},
  { confirmation: 'never' },
  { confirmation: 'before', tasksNeedSubscription: true },
] as const)('with %o', (quirks) => {
  test('a channel goes Ready, Not Ready, not routable, and out', async () => {
    const { desktop, world } = await inChannels({ quirks });
    expect(desktop.channel(CHAT)).toMatchObject({
      name: 'Chat',
      state: 'NOT_READY',
      routable: true,
      ...SETTINGS,
    });
    await desktop.run('setChannelState', { channelId: CHAT, state: 'READY' });
    await desktop.run('setChannelState', {
      channelId: CHAT,
      state: 'NOT_READY',
      reasonId: LUNCH.id,
    });
    await desktop.run('setRoutable', { channelId: CHAT, routable: false });
    await desktop.run('setRoutable', { channelId: CHAT, routable: false });
    expect(desktop.channel(CHAT)).toMatchObject({ reason: LUNCH, routable: false });

    await desktop.run('signOutOfChannels', { reasonId: END_OF_SHIFT.id });
    expect(await world.agent('1002')).toMatchObject({ state: 'NOT_READY', media: [] });
  });

  test('a task goes through every state', async () => {
    const { desktop, offer } = await inChannels({ quirks });
    const taskId = await offer();
    expect(desktop.tasks[0].variables).toContainEqual({ name: 'callVariable1', value: 'Ada' });
    const states = [];
    for (const action of ['ACCEPT', 'START', 'PAUSE', 'RESUME', 'WRAP_UP', 'CLOSE'] as const) {
      await desktop.run('controlTask', { taskId, action });
      states.push(desktop.tasks[0]?.state);
    }
    expect(states).toEqual(['ACCEPTED', 'ACTIVE', 'PAUSED', 'ACTIVE', 'WRAPPING_UP', undefined]);
    expect([desktop.dialogs, desktop.state.endedTasks.length]).toEqual([[], 1]);
  });
});

describe.each([{}, { echoRequestId: false }, { confirmation: 'never' }] as const)(
  'with a task open and %o',
  (quirks) => {
    test('Ready is confirmed, although the task hides it', async () => {
      const { desktop, world, working } = await inChannels({ quirks });
      await desktop.run('setChannelState', { channelId: CHAT, state: 'READY' });
      const taskId = await working();
      await world.advance(2_000);
      for (let times = 0; times < 2; times++)
        await desktop.run('setChannelState', { channelId: CHAT, state: 'READY' });
      await desktop.run('controlTask', { taskId, action: 'CLOSE' });
      expect((await world.agent('1002')).media[0].state).toBe('READY');
    });

    test('stopping new tasks is confirmed, although an offer delays it', async () => {
      const { desktop, world, offer } = await inChannels({ quirks });
      await offer();
      await desktop.run('setRoutable', { channelId: CHAT, routable: false });
      expect(desktop.state.notices[0].message).toContain('stop once you have started');
      await world.advance(31_000);
      expect([desktop.channel(CHAT)?.routable, desktop.state.channelsWithMissedOffer]).toEqual([
        false,
        [],
      ]);
    });
  },
);

test('a missed offer explains only the spell that it began', async () => {
  const { desktop, world, offer } = await inChannels();
  await offer();
  await world.advance(31_000);
  expect(desktop.state.channelsWithMissedOffer).toEqual([CHAT]);
  for (const routable of [true, false])
    await desktop.run('setRoutable', { channelId: CHAT, routable });
  expect(desktop.state.channelsWithMissedOffer).toEqual([]);
});

test('each way that a task ends is recorded with its reason', async () => {
  const { desktop, world, offer, working } = await inChannels();
  await desktop.run('controlTask', { taskId: await working(), action: 'CLOSE' });
  await desktop.run('transferTask', { taskId: await working(), target: 'second_line' });
  await offer();
  await world.advance(31_000);
  expect(desktop.channel(CHAT)?.routable).toBe(false);
  await working(EMAIL);
  await desktop.run('setChannelState', {
    channelId: EMAIL,
    state: 'LOGOUT',
    reasonId: END_OF_SHIFT.id,
  });
  await world.advance(100);
  expect(desktop.state.endedTasks.map(({ task }) => task.dispositionCode)).toEqual([
    'CD_TASK_TRANSFERRED_ON_AGENT_LOGOUT',
    'CD_RING_NO_ANSWER',
    'CD_TASK_TRANSFER',
    'CD_NORMAL_END_TASK',
  ]);
});

test('a call’s interrupt stops task actions, although the task says nothing of it', async () => {
  const { desktop, world, working } = await inChannels();
  const taskId = await working(EMAIL);
  await world.post('/agents/1002/call', { answer: true });
  await desktop.until(() => desktop.channel(EMAIL)?.state === 'INTERRUPTED');
  expect(desktop.tasks[0].state).toBe('ACTIVE');
  expect((await desktop.failureOf('controlTask', { taskId, action: 'PAUSE' })).message).toContain(
    'interrupted',
  );
  expect((await writesBy(world, '1002')).map(({ action }) => action)).not.toContain('PAUSE');
});

test('each refusal has its own words', async () => {
  const { desktop, world, offer } = await inChannels();
  const refusal = async (name: string, input: object) =>
    (await desktop.failureOf(name as never, input as never)).message;
  expect(desktop.channel(SOCIAL)?.state).toBeNull();
  expect(await refusal('signInToChannel', { channelId: SOCIAL, ...SETTINGS })).toContain(
    'no skill group',
  );
  expect(await refusal('setChannelState', { channelId: SOCIAL, state: 'READY' })).toContain(
    'not signed in',
  );
  expect(await refusal('setChannelState', { channelId: CHAT, state: 'LOGOUT' })).toContain(
    'Choose a reason',
  );

  const taskId = await offer();
  expect(await refusal('controlTask', { taskId, action: 'PAUSE' })).toContain('no longer applies');
  const accepting = desktop.start('controlTask', { taskId, action: 'ACCEPT' });
  await world.advance(8);
  await world.post(`/dialogs/${taskId}/end`);
  expect(await world.drive(accepting)).toMatchObject({
    failure: { message: 'This task has already ended.' },
  });
});

describe('after a failover', () => {
  test.each([false, true])(
    'each channel is signed in again, with its settings and tasks; lossy %s',
    async (failoverLosesMedia) => {
      const { desktop, world, working } = await inChannels({ quirks: { failoverLosesMedia } });
      const taskId = await working();
      await world.post('/nodes/A/crash');
      await world.advance(3_000);

      const logins = (await writesBy(world, '1002')).filter(
        ({ node, path }) => node === 'B' && path?.includes('Media'),
      );
      expect(logins.map(({ action }) => action)).toEqual(['LOGIN', 'LOGIN']);
      expect((await world.agent('1002')).media).toMatchObject([SETTINGS, SETTINGS]);
      expect(desktop.tasks).toMatchObject([
        { id: taskId, state: failoverLosesMedia ? 'UNKNOWN' : 'ACTIVE' },
      ]);
      expect(desktop.state.notices.map(({ message }) => message)).toEqual(
        failoverLosesMedia ? [expect.stringContaining('signed you out of Email')] : [],
      );
      await desktop.run('controlTask', { taskId, action: 'CLOSE' });
    },
  );

  test('a task offered meanwhile is found, and a channel that was left stays left', async () => {
    const { desktop, world } = await inChannels();
    await desktop.run('setChannelState', {
      channelId: EMAIL,
      state: 'LOGOUT',
      reasonId: END_OF_SHIFT.id,
    });
    await world.post('/nodes/A/blackhole');
    await world.post('/agents/1002/task', { mrdId: CHAT });
    await world.advance(16_000);
    expect([desktop.tasks[0].state, desktop.channel(EMAIL)?.state]).toEqual(['OFFERED', 'LOGOUT']);
  });
});

test('signing out leaves every channel', async () => {
  const { desktop, world } = await inChannels();
  await desktop.run('signOut', { reasonId: END_OF_SHIFT.id });
  expect(await world.agent('1002')).toMatchObject({ state: 'LOGOUT', media: [] });
});

test('CCX has no channels, and is not asked for any', async () => {
  const world = await virtualWorld({ platform: 'ccx' });
  const desktop = await world.desktop(AGENT).signIn();
  expect(desktop.state.channelsFeed).toEqual({ status: 'unsupported' });
  expect((await world.requests()).filter(({ path }) => /Media$/.test(path ?? ''))).toEqual([]);
});
