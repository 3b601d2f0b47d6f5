import { describe, expect, test } from 'vitest';
import { AGENT, virtualWorld, writesBy, type WorldOptions } from './support/world';

const CALLER = '2025550142';

async function agentDesk(options?: WorldOptions) {
  const world = await virtualWorld(options);
  const desktop = await world.desktop(AGENT).signIn();
  const dialog = (id: string) => desktop.dialogs.find((each) => each.id === id);
  const own = (id: string) => dialog(id)?.participants.find((p) => p.mediaAddress === '4002');
  const onServer = async (id: string) =>
    (await world.truth()).dialogs.find((each) => each.id === id);

  async function answered(variables?: Record<string, string>) {
    const { dialogId } = await world.post('/agents/1002/call', {
      from: CALLER,
      answer: true,
      variables,
    });
    await desktop.until(() => own(dialogId)?.state === 'ACTIVE');
    return dialogId as string;
  }
  /** Lets colleagues pick up, then catches up with a server that confirms nothing. */
  async function settle() {
    await world.advance(3_000);
    desktop.desk.resumed();
    await desktop.until(() => desktop.node);
  }
  return { world, desktop, dialog, own, onServer, answered, settle };
}

describe.each([
  ['cce', {}],
  ['ccx', {}],
  ['cce', { echoRequestId: false }],
  ['ccx', { confirmation: 'never' }],
] as const)('on %s with %o', (platform, quirks) => {
  const options = { platform, quirks, release: '12.6' } as const;

  test('a pasted number is dialled, keys are sent in order, and the call is remembered', async () => {
    const { desktop, world, onServer, settle } = await agentDesk(options);
    await desktop.run('makeCall', { number: '(202) 555-0110' });
    await settle();
    const [{ id: dialogId, state }] = desktop.dialogs;
    expect(state).toBe('ACTIVE');

    await world.drive(
      Promise.all([...'1123#'].map((digits) => desktop.start('sendDtmf', { dialogId, digits }))),
    );
    expect((await onServer(dialogId))?.dtmf).toBe('1123#');
    await desktop.run('controlCall', { dialogId, action: 'DROP' });
    await desktop.until(() => desktop.state.recentCalls.length);
    expect(desktop.state.recentCalls).toMatchObject([
      { direction: 'outgoing', number: '2025550110' },
    ]);
  });

  test.each(['TRANSFER', 'CONFERENCE'] as const)('consult, then %s', async (action) => {
    const { desktop, own, answered, onServer, settle } = await agentDesk(options);
    const dialogId = await answered();
    await desktop.run('consult', { dialogId, number: '5001' });
    await settle();
    expect(desktop.dialogs).toHaveLength(2);
    expect(own(dialogId)).toMatchObject({
      state: 'HELD',
      actions: expect.arrayContaining([action]),
    });

    await desktop.run('controlCall', { dialogId, action });
    const talking = (await onServer(dialogId))?.participants.filter(
      ({ state }) => state === 'ACTIVE',
    );
    const expected = [CALLER, '5001', ...(action === 'CONFERENCE' ? ['4002'] : [])];
    expect(talking?.map(({ address }) => address).sort()).toEqual(expected.sort());
  });

  test('a single-step transfer', async () => {
    const { desktop, world, answered } = await agentDesk(options);
    await desktop.run('transferTo', { dialogId: await answered(), number: '5002' });
    await world.advance(2_000);
    expect((await world.agent('2002')).state).toBe('TALKING');
  });

  test('call data and the wrap-up reason are written as text', async () => {
    const { desktop, answered, onServer } = await agentDesk(options);
    const dialogId = await answered();
    const variables = [
      { name: 'callVariable7', value: '007 <&> é' },
      { name: 'user.orders[1]', value: '</value>' },
    ];
    await desktop.run('updateCallData', { dialogId, variables, wrapUpReasons: ['Sale & more'] });
    expect(await onServer(dialogId)).toMatchObject({
      variables: { callVariable7: '007 <&> é', 'user.orders[1]': '</value>' },
      wrapUpReason: 'Sale & more',
    });
  });

  test.each(['CLOSE', 'REJECT'] as const)('a preview is declined by %s', async (action) => {
    const { desktop, world } = await agentDesk(options);
    const { dialogId } = await world.post('/agents/1002/preview');
    await desktop.until(() => desktop.dialogs.length);
    await desktop.run('controlCall', { dialogId, action });
    await world.advance(100);
    expect([desktop.dialogs, desktop.state.recentCalls]).toEqual([[], []]);
  });

  test('a preview is accepted, and a callback scheduled, changed and cancelled', async () => {
    const { desktop, world, onServer, settle } = await agentDesk(options);
    const preview = await world.post('/agents/1002/preview');
    await desktop.until(() => desktop.dialogs.length);
    await desktop.run('controlCall', { dialogId: preview.dialogId, action: 'ACCEPT' });
    await settle();
    const [{ id: dialogId, callType }] = desktop.dialogs;
    expect(callType).toBe('OUTBOUND');

    await desktop.run('scheduleCallback', {
      dialogId,
      time: '2030-03-05T10:30',
      number: '202 555 0111',
    });
    await desktop.run('scheduleCallback', { dialogId, time: '2030-03-06T09:00' });
    expect(desktop.dialogs[0].callback).toEqual({ time: '2030-03-06T09:00', number: '2025550111' });
    await desktop.run('controlCall', { dialogId, action: 'CANCEL_SCHEDULED_CALLBACK' });
    expect((await onServer(dialogId))?.callback).toBeNull();

    if (platform === 'cce') return;
    await desktop.run('reclassify', { dialogId, classification: 'FAX' });
    expect((await onServer(dialogId))?.variables.BAResponse).toContain('FAX');
  });
});

describe.each(['cce', 'ccx'] as const)('on %s', (platform) => {
  test.each([
    ['5550197', 'BUSY'],
    ['5550198', 'BAD_DESTINATION'],
  ])('a call to %s fails as %s', async (number, stateCause) => {
    const { desktop, own } = await agentDesk({ platform });
    await desktop.run('makeCall', { number });
    await desktop.until(() => desktop.dialogs[0]?.state === 'FAILED');
    expect(own(desktop.dialogs[0].id)).toMatchObject({ stateCause, actions: ['DROP'] });
  });

  test('each refusal has its own words', async () => {
    const { desktop, world, answered } = await agentDesk({ platform });
    const refusal = async (name: string, input: object) =>
      (await desktop.failureOf(name as never, input as never)).message;
    expect(await refusal('makeCall', { number: '4002' })).toContain('your own extension');
    expect(await refusal('makeCall', { number: '8005550111' })).toContain('nobody may be Ready');

    const dialogId = await answered();
    expect(await refusal('makeCall', { number: '5001' })).toContain('present state');
    expect(await refusal('consult', { dialogId, number: '4002' })).toContain('your own extension');
    expect(await refusal('controlCall', { dialogId, action: 'TRANSFER' })).toContain(
      'no longer applies',
    );
    if (platform === 'ccx') {
      expect(await refusal('sendDtmf', { dialogId, digits: 'A' })).toContain(
        'does not send that key',
      );
      expect(await refusal('transferTo', { dialogId, number: '5001' })).toContain(
        'no direct transfer',
      );
      expect(await refusal('setState', { state: 'READY' })).toContain('during a call');
    } else {
      expect(await refusal('transferTo', { dialogId, number: '5550197' })).toContain(
        'could not be transferred',
      );
    }
    await desktop.run('controlCall', { dialogId, action: 'HOLD' });
    expect(await refusal('consult', { dialogId, number: '5001' })).toContain('not on hold');
    expect(await refusal('sendDtmf', { dialogId, digits: '1' })).toContain('not on hold');

    await world.post(`/dialogs/${dialogId}/end`);
    await world.advance(200_000);
    expect(await refusal('controlCall', { dialogId, action: 'DROP' })).toContain('already ended');

    await desktop.run('makeCall', { number: '5001' });
    await desktop.until(() => desktop.dialogs[0]?.state === 'ACTIVE');
    const variables = [{ name: 'callVariable1', value: 'x' }];
    expect(
      await refusal('updateCallData', { dialogId: desktop.dialogs[0].id, variables }),
    ).toContain('direct call');
    if (platform === 'ccx')
      expect(await refusal('setState', { state: 'READY' })).toContain('did not come from a queue');
  });

  test('only a conference’s controller adds to it, and only up to the limit', async () => {
    const { desktop, world, answered } = await agentDesk({
      platform,
      quirks: { conferenceLimit: 2 },
    });
    const dialogId = await answered();
    await desktop.run('consult', { dialogId, number: '5001' });
    await world.advance(2_000);
    const conference = { dialogId, action: 'CONFERENCE' } as const;
    expect((await desktop.failureOf('controlCall', conference)).message).toContain(
      'as many parties',
    );

    await world.quirks({ conferenceLimit: 4 });
    await desktop.run('controlCall', conference);
    const colleague = await world
      .desktop({ id: '1003', password: 'demo-1003', extension: '4003' })
      .signIn();
    await desktop.run('consult', { dialogId, number: '4003' });
    await colleague.until(() => colleague.dialogs.length);
    await colleague.run('controlCall', { dialogId: colleague.dialogs[0].id, action: 'ANSWER' });
    await desktop.run('controlCall', conference);

    await world.quirks({ conferenceLimit: 6 });
    await colleague.until(() => colleague.dialogs[0]?.id === dialogId);
    await colleague.run('consult', { dialogId, number: '5002' });
    await world.advance(2_000);
    expect((await colleague.failureOf('controlCall', conference)).message).toContain(
      'set up this conference',
    );
  });

  test('what cannot fit is refused before it is sent', async () => {
    const { desktop, world, answered } = await agentDesk({ platform });
    const dialogId = await answered();
    const bad = [
      { variables: [{ name: 'callVariable1', value: 'é'.repeat(21) }] },
      { variables: [{ name: 'user.notes', value: platform === 'cce' ? '글'.repeat(71) : '글' }] },
      { variables: [{ name: 'BAResponse', value: 'x' }] },
      { wrapUpReasons: ['é'.repeat(20)] },
      {},
    ];
    for (const data of bad) {
      expect((await desktop.failureOf('updateCallData', { dialogId, ...data })).kind).toBe(
        'invalid-input',
      );
    }
    expect((await desktop.failureOf('makeCall', { number: 'Ada' })).kind).toBe('invalid-input');
    expect(await writesBy(world, '1002')).toHaveLength(1);
  });

  test('a required wrap-up reason comes before the next state', async () => {
    const { desktop, world, answered } = await agentDesk({ platform, release: '12.6' });
    await world.post('/agents/1002/settings', {
      wrapUpOnIncoming: 'REQUIRED_WITH_WRAP_UP_DATA',
      wrapUpTimer: 45,
    });
    const dialogId = await answered();
    await world.post('/agents/1002/hang-up');
    await world.advance(100);
    expect(desktop.user).toMatchObject({ state: 'WORK', wrapUp: { seconds: 45 } });
    expect((await desktop.failureOf('setState', { state: 'READY' })).message).toContain(
      'wrap-up reason',
    );

    await desktop.run('updateCallData', {
      dialogId,
      wrapUpReasons: [desktop.state.wrapUpReasons[0]],
    });
    await desktop.run('setState', { state: 'READY' });
    await desktop.until(() => desktop.user?.state === 'READY' && !desktop.dialogs.length);
  });
});

test('a key press that is refused long after it was reported done is still told', async () => {
  const { desktop, world, answered } = await agentDesk({ platform: 'ccx' });
  const dialogId = await answered();
  await world.quirks({ notificationDelayMs: 15_000 });
  await desktop.run('sendDtmf', { dialogId, digits: 'A' });
  await desktop.until(() => desktop.state.notices.length);
  expect(desktop.state.notices[0].message).toContain('does not send that key');
});

describe('calls in the field', () => {
  test('a transfer that completes while ringing is one call, and not a missed one', async () => {
    const { desktop, world } = await agentDesk();
    const { dialogId } = await world.post('/agents/1002/transfer-in');
    await world.advance(20);
    expect(desktop.dialogs.map(({ id }) => id)).toEqual([dialogId]);
    const caller = desktop.dialogs[0].fromAddress;
    await desktop.run('controlCall', { dialogId, action: 'ANSWER' });
    await world.post('/agents/1002/hang-up');
    await world.advance(200_000);
    expect(desktop.state.recentCalls).toMatchObject([
      { number: caller, answeredAt: expect.any(Number) },
    ]);
  });

  test('a consulted transfer is one row for the sender, and one for the receiver', async () => {
    const { desktop, world, answered } = await agentDesk();
    const receiver = await world
      .desktop({ id: '1003', password: 'demo-1003', extension: '4003' })
      .signIn();
    const dialogId = await answered();
    await desktop.run('consult', { dialogId, number: '4003' });
    await receiver.until(() => receiver.dialogs.length);
    await receiver.run('controlCall', { dialogId: receiver.dialogs[0].id, action: 'ANSWER' });
    await desktop.run('controlCall', { dialogId, action: 'TRANSFER' });
    await world.advance(5_000);
    await world.post(`/dialogs/${dialogId}/end`);
    await world.advance(200_000);
    for (const each of [desktop, receiver]) {
      expect(each.state.recentCalls).toMatchObject([{ direction: 'incoming', number: CALLER }]);
    }
  });

  test('a ring that ends while a request is in flight', async () => {
    const { desktop, world } = await agentDesk({ latencyMs: 20 });
    const { dialogId } = await world.post('/agents/1002/call', { from: CALLER });
    await desktop.until(() => desktop.dialogs.length);
    const update = desktop.start('updateCallData', { dialogId, wrapUpReasons: ['Late'] });
    await world.advance(25);
    await world.post('/agents/1002/abandon');

    expect(await world.drive(update)).toMatchObject({
      failure: { message: expect.stringContaining('no longer applies') },
    });
    expect(desktop.dialogs).toEqual([]);
    await desktop.until(() => desktop.dialogs[0]?.state === 'INITIATING');
    await desktop.until(() => !desktop.dialogs.length);
    expect(desktop.state.recentCalls).toMatchObject([{ number: CALLER, answeredAt: null }]);
  });

  test('a value written after a failover joins the last known ones', async () => {
    const { desktop, world, answered } = await agentDesk({
      quirks: { failoverLosesCallData: true },
    });
    const dialogId = await answered({ callVariable1: 'Ada' });
    await world.post('/nodes/A/crash');
    await world.advance(1_000);
    const written = { name: 'callVariable9', value: 'new' };
    await desktop.run('updateCallData', { dialogId, variables: [written] });
    expect(desktop.dialogs[0].variables).toEqual(
      expect.arrayContaining([{ name: 'callVariable1', value: 'Ada' }, written]),
    );
  });
});

describe('a mobile agent', () => {
  test.each(['CALL_BY_CALL', 'NAILED_CONNECTION'] as const)(
    'stays %s through a failover with refusals',
    async (mode) => {
      const world = await virtualWorld();
      const desktop = await world
        .desktop(AGENT)
        .signIn({ mobileAgent: { mode, dialNumber: '202-555-0177' } });
      const mobileAgent = { mode, dialNumber: '2025550177' };
      await world.quirks({ hideMobileAgent: true, refuseLogins: 3 });
      await world.post('/nodes/A/crash');
      await world.advance(30_000);
      expect(desktop.user?.mobileAgent).toEqual(mobileAgent);
      expect((await world.agent('1002')).mobileAgent).toEqual(mobileAgent);
      expect((await writesBy(world, '1002')).filter(({ node }) => node === 'B')).toHaveLength(4);
      expect(desktop.state.recentCalls).toEqual([]);
    },
  );

  test.each(['cce', 'ccx'] as const)('is told when %s does not allow it', async (platform) => {
    const world = await virtualWorld({ platform });
    await world.post('/agents/1002/settings', { mobileAllowed: false });
    const desktop = world.desktop(AGENT);
    const form = desktop.form({ mobileAgent: { mode: 'CALL_BY_CALL', dialNumber: '5550177' } });
    expect((await desktop.failureOf('signIn', form)).kind).toBe('mobile-refused');
  });
});

test.each([
  ['11.5', {}, 1_500],
  ['12.6', { phoneBooksNeedRange: true }, 6_000],
] as const)(
  'on %s with %o, %i contacts and the layouts are loaded once',
  async (release, quirks, count) => {
    const { desktop, world } = await agentDesk({ release, quirks, contacts: 6_000 });
    await desktop.until(() => desktop.state.phoneBooksFeed.status === 'live');
    expect(desktop.state.phoneBooks.flatMap(({ contacts }) => contacts)).toHaveLength(count);
    expect(desktop.state.layouts.map(({ isDefault }) => isDefault)).toEqual([true, false, false]);
    await world.post('/nodes/A/crash');
    await world.advance(5_000);
    expect(
      (await world.requests()).filter(({ path }) => path?.includes('PhoneBooks')),
    ).toHaveLength(1);
  },
);

test('an agent sees their team mates where the server allows it, and asks once where not', async () => {
  const open = await agentDesk({ quirks: { agentsReadTeam: true } });
  await open.world.post('/agents/2001/state', { state: 'READY' });
  await open.desktop.until(() => open.desktop.agent('2001')?.state === 'READY');

  const { desktop, world } = await agentDesk();
  await world.post('/nodes/A/crash');
  await desktop.until(() => desktop.node === 'B');
  expect((await world.requests()).filter(({ status }) => status === 401)).toHaveLength(1);
  expect(desktop.state.teamsFeed.status).toBe('live');
});
