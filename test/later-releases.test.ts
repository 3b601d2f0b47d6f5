import { describe, expect, test } from 'vitest';
import { AGENT, OTHER_SUPERVISOR, SUPERVISOR, virtualWorld, writesBy } from './support/world';

const LATER = { release: '12.6' } as const;

test.each(['cce', 'ccx'] as const)(
  'a login name signs in on %s, and lasts a failover',
  async (platform) => {
    const world = await virtualWorld({ ...LATER, platform });
    const desktop = await world.desktop().signIn({ id: 'user1001' });
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.node === 'B');
    await desktop.run('setState', { state: 'READY' });
    expect(desktop.user).toMatchObject({ id: SUPERVISOR.id, state: 'READY' });
  },
);

describe('phone books', () => {
  async function load(options) {
    const world = await virtualWorld(options);
    const desktop = await world.desktop(AGENT).signIn();
    await desktop.until(() => desktop.state.phoneBooksFeed.status === 'live');
    const requests = (await world.requests()).filter(({ path }) => path?.endsWith('/PhoneBooks'));
    return {
      books: desktop.state.phoneBooks,
      requests: requests.map((r) => `${r.status} ${r.path}`),
    };
  }

  test('come from TeamResource, range after range, whole', async () => {
    const { books, requests } = await load({ ...LATER, contacts: 7_000 });
    expect(requests).toEqual([
      expect.stringMatching(/^206 .*TeamResource/),
      expect.stringMatching(/^206 /),
    ]);
    expect(books).toHaveLength(2);
    expect(
      new Set(books.flatMap(({ contacts }) => contacts.map((each) => JSON.stringify(each)))).size,
    ).toBe(7_000);
  });

  test('end where the server’s limit does', async () => {
    const { books } = await load({ ...LATER, contacts: 7_000, quirks: { contactLimit: 6_000 } });
    expect(books.flatMap(({ contacts }) => contacts)).toHaveLength(6_000);
  });

  test('may be empty', async () => {
    const { books } = await load({ ...LATER, contacts: 0 });
    expect(books.flatMap(({ contacts }) => contacts)).toEqual([]);
  });

  test('are the user’s own list before 12.5', async () => {
    expect((await load({})).requests).toEqual(['200 /finesse/api/User/1002/PhoneBooks']);
  });
});

describe('the five lists', () => {
  const LIST = /(ReasonCodes|WrapUpReasons|MediaPropertiesLayouts|PhoneBooks|Workflows)/;

  test.each([
    ['served', 'TeamResource/5000', 0],
    ['missing', 'User/1002', 0],
    ['forbidden', 'User/1002', 1],
  ] as const)('where TeamResource is %s, come from %s', async (teamResource, source, refusals) => {
    const world = await virtualWorld({ ...LATER, traffic: true, quirks: { teamResource } });
    const desktop = await world.desktop(AGENT).signIn();
    await desktop.until(() => desktop.state.phoneBooksFeed.status === 'live');
    const { reasonCodes, wrapUpReasons, layouts, phoneBooks, workflowCount, notices } =
      desktop.state;
    for (const list of [...Object.values(reasonCodes), wrapUpReasons, layouts, phoneBooks]) {
      expect(list).not.toEqual([]);
    }
    expect([workflowCount, notices]).toEqual([2, []]);
    const asked = (await world.requests()).filter(({ path }) => LIST.test(path));
    const read = asked.filter(({ status }) => status === 200);
    expect(read.map(({ path }) => path)).toEqual(Array(6).fill(expect.stringContaining(source)));
    expect(asked.filter(({ status }) => status === 401)).toHaveLength(refusals);
  });
});

async function onCall(options) {
  const world = await virtualWorld({ ...LATER, platform: 'ccx', ...options });
  const desktop = await world.desktop(AGENT).signIn();
  const { dialogId } = await world.post('/agents/1002/call', { answer: true });
  await desktop.until(() => desktop.user.state === 'TALKING');
  return { world, desktop, dialogId };
}

describe('wrap-up reasons', () => {
  test.each([
    { quirks: { confirmation: 'never' } },
    { quirks: { wrapUpElement: 'wrapUpItems' } },
    { release: '11.5', quirks: { wrapUpElement: 'wrapUpItems' } },
  ])('on CCX a call takes several, with %j', async (options) => {
    const { world, desktop, dialogId } = await onCall(options);
    for (const wrapUpReasons of [['Sale'], ['Sale', 'Q&A, <other>'], ['Q&A, <other>']]) {
      await desktop.run('updateCallData', { dialogId, wrapUpReasons });
      expect((await world.truth()).dialogs).toMatchObject([{ wrapUpReasons }]);
      expect(desktop.dialogs).toMatchObject([
        { wrapUpReasons, wrapUpReason: wrapUpReasons.join(', ') },
      ]);
    }
  });

  test.each([
    { platform: 'cce' },
    { release: '11.5' },
    { quirks: { wrapUpElement: 'wrapUpReason' } },
  ])('a call takes one, and a second is refused rather than lost, with %j', async (options) => {
    const { world, desktop, dialogId } = await onCall(options);
    await desktop.run('updateCallData', { dialogId, wrapUpReasons: ['Sale'] });
    expect(desktop.state.severalWrapUpReasons).toBe(false);
    const both = { dialogId, wrapUpReasons: ['Refund', 'Sale'] };
    expect((await desktop.failureOf('updateCallData', both)).message).toContain(
      'one wrap-up reason',
    );
    expect((await world.truth()).dialogs).toMatchObject([{ wrapUpReasons: ['Sale'] }]);
  });
});

describe('recording one’s own call on CCX', () => {
  test.each([false, true])('works, and not on hold; listed: %s', async (listOwnRecording) => {
    const { world, desktop, dialogId } = await onCall({ quirks: { listOwnRecording } });
    const actions = desktop.dialogs[0].participants.flatMap((party) => party.actions);
    expect(actions.includes('START_RECORDING')).toBe(listOwnRecording);
    await desktop.run('startRecording', { dialogId });
    expect((await writesBy(world, '1002')).at(-1)).toMatchObject({
      action: 'START_RECORDING',
      status: 202,
    });
    await desktop.run('controlCall', { dialogId, action: 'HOLD' });
    expect((await desktop.failureOf('startRecording', { dialogId })).message).toContain(
      'not on hold',
    );
  });
});

test('on CCX the floor sees a call that a Not ready agent dialled', async () => {
  const world = await virtualWorld({ ...LATER, platform: 'ccx' });
  const supervisor = await world.desktop().signIn();
  const agent = await world.desktop(AGENT).signIn();
  await agent.run('makeCall', { number: '2025550111' });
  await supervisor.until(() => supervisor.agent('1002').mediaState === 'BUSY');
  const latecomer = await world.desktop(OTHER_SUPERVISOR).signIn();
  expect(latecomer.agent('1002')).toMatchObject({ state: 'NOT_READY', mediaState: 'BUSY' });
  await agent.run('controlCall', { dialogId: agent.dialogs[0].id, action: 'DROP' });
  await supervisor.until(() => supervisor.agent('1002').mediaState === '');
});

describe.each(['put', 'login'] as const)('a channel in WORK, left by %s', (mediaConnectedWith) => {
  async function readyForChats() {
    const world = await virtualWorld({ ...LATER, quirks: { mediaConnectedWith } });
    const desktop = await world.desktop(AGENT).signIn();
    const channelId = '5001';
    const settings = {
      maxDialogLimit: 3,
      interruptAction: 'ACCEPT',
      dialogLogoutAction: 'CLOSE',
    } as const;
    await desktop.run('signInToChannel', { channelId, ...settings });
    await desktop.run('setChannelState', { channelId, state: 'READY' });
    async function settled() {
      await world.advance(5_000);
      return (await world.agent('1002')).media[0].state;
    }
    return { world, desktop, settled };
  }

  test('is Ready again each time, and after a failover', async () => {
    const { world, desktop, settled } = await readyForChats();
    for (const path of ['/agents/1002/media-work', '/agents/1002/media-work', '/nodes/A/crash']) {
      desktop.patches.length = 0;
      await world.post(path);
      expect(await settled()).toBe('READY');
      expect(JSON.stringify(desktop.patches)).toContain('"WORK"');
    }
    expect([desktop.channel('5001').state, desktop.state.notices]).toEqual(['READY', []]);
  });

  test('is left alone by someone who only watches, and mended at sign-in', async () => {
    const { world, desktop, settled } = await readyForChats();
    await desktop.run('disconnect', {});
    await world.drive(desktop.desk.signIn(desktop.form({ extension: '' })));
    await world.post('/agents/1002/media-work');
    expect(await settled()).toBe('WORK');
    await desktop.run('disconnect', {});
    await desktop.signIn();
    expect(await settled()).toBe('READY');
  });
});

describe('team messages', () => {
  async function floor(options = {}) {
    const world = await virtualWorld({ ...LATER, ...options });
    const supervisor = await world.desktop().signIn();
    const agent = await world.desktop(AGENT).signIn();
    const message = {
      teamIds: [agent.user.teamId],
      content: 'Card <payments> are\ndown & out',
      minutes: 5,
    };
    return { world, supervisor, agent, message };
  }

  test('reach the team as text, and go when their time is up', async () => {
    const { world, supervisor, agent, message } = await floor();
    await supervisor.run('sendTeamMessage', message);
    await agent.until(() => agent.state.teamMessages.length);
    expect(agent.state.teamMessages).toMatchObject([
      { content: 'Card <payments> are down & out', senderId: '1001' },
    ]);
    await world.advance(298_000);
    expect(agent.state.teamMessages).toHaveLength(1);
    await world.advance(3_000);
    expect([agent.state.teamMessages, supervisor.state.teamMessages]).toEqual([[], []]);
  });

  test('the sender sees one for another team, and can withdraw one', async () => {
    const { supervisor, agent, message } = await floor({ agents: 40 });
    await supervisor.run('sendTeamMessage', { ...message, teamIds: [supervisor.user.teams[1].id] });
    expect(supervisor.state.teamMessages).toHaveLength(1);
    await supervisor.run('sendTeamMessage', message);
    await agent.until(() => agent.state.teamMessages.length === 1);
    await supervisor.run('withdrawTeamMessage', { messageId: agent.state.teamMessages[0].id });
    await agent.until(() => agent.state.teamMessages.length === 0);
    expect(supervisor.state.teamMessages).toHaveLength(1);
  });

  test('a dismissed one stays away after a failover, and a doubtful delivery is told', async () => {
    const { world, supervisor, agent, message } = await floor();
    await supervisor.run('sendTeamMessage', message);
    await agent.until(() => agent.state.teamMessages.length);
    await agent.run('dismissTeamMessage', { messageId: agent.state.teamMessages[0].id });
    await world.post('/nodes/A/crash');
    for (const desktop of [agent, supervisor]) await desktop.until(() => desktop.node === 'B');
    await supervisor.run('sendTeamMessage', { ...message, content: 'Back' });
    await world.advance(1_000);
    expect(agent.state.teamMessages.map(({ content }) => content)).toEqual(['Back']);
    expect(supervisor.state.notices.at(-1)?.message).toContain('may not have reached');
  });

  test('without live updates, those in force are read at sign-in', async () => {
    const { world, supervisor, message } = await floor({ quirks: { teamMessageEvents: false } });
    await supervisor.run('sendTeamMessage', message);
    const latecomer = await world.desktop(OTHER_SUPERVISOR).signIn();
    await latecomer.until(() => latecomer.state.teamMessages.length);
    expect(latecomer.state.teamMessages[0].senderId).toBe('1001');
  });

  test('refusals are explained, and none is taken for an outage', async () => {
    const { supervisor, agent, message } = await floor({ quirks: { maxTeamMessages: 1 } });
    const refusal = async (desktop, change = {}) =>
      (await desktop.failureOf('sendTeamMessage', { ...message, ...change })).kind;
    expect(await refusal(agent)).toBe('forbidden');
    expect(await refusal(supervisor, { content: 'x'.repeat(256) })).toBe('invalid-input');
    await supervisor.run('sendTeamMessage', { ...message, content: 'é'.repeat(255) });
    expect(await refusal(supervisor)).toBe('refused');
    expect(supervisor.node).toBe('A');
  });

  test('are neither offered nor asked for on 11.5', async () => {
    const { world, supervisor } = await floor({ release: '11.5' });
    expect(supervisor.state.sendsTeamMessages).toBe(false);
    expect(JSON.stringify(await world.requests())).not.toContain('TeamMessage');
  });
});
