import { describe, expect, test } from 'vitest';
import { MINUTE } from '../runtime/clock';
import { AGENT, OTHER_TEAM_AGENT, startBench, TEAM_NODE } from '../testing/bench';

describe('authentication', () => {
  test('five bad passwords, over REST or XMPP on either node, lock the account for five minutes', async () => {
    const bench = await startBench();
    const guesser = bench.user(0, 1);
    guesser.password = 'wrong';
    for (let tries = 0; tries < 4; tries++) {
      expect((await guesser.get('/User/1001')).refusal).toBe('401 Authorization Failure');
    }
    await expect(guesser.connect()).rejects.toThrow('not-authorized');

    const message = async () =>
      (await bench.user().get('/User/1001')).xml.ApiErrors?.ApiError.ErrorMessage;
    expect(await message()).toMatch(/locked/);
    await bench.control('/quirks', { announceLockout: false });
    expect(await message()).toBe('UNAUTHORIZED');
    bench.clock.advance(5 * MINUTE);
    expect(await message()).toBeUndefined();
    expect(JSON.stringify(await bench.requests())).not.toMatch(/wrong|demo-/);
  });

  test('takes a password beyond ASCII', async () => {
    const bench = await startBench();
    const user = bench.user();
    user.password = 'pä:ss 암호';
    await bench.control(`/agents/${user.id}/password`, { password: user.password });
    expect((await user.get(`/User/${user.id}`)).status).toBe(200);
    expect((await user.connect()).jid).toBe('1001@finesse-a.localhost/test');
  });

  test('holds each user to their role', async () => {
    const bench = await startBench();
    const [agent, lead] = [bench.user(1), bench.user(3)];
    const someoneElse = '401 Invalid Authorization User Specified';
    expect((await agent.get('/Team/5000')).refusal).toBe('401 Authorization Failure');
    expect((await agent.get(`/User/${AGENT.id}`)).refusal).toBe(someoneElse);
    expect((await agent.setState('READY', {}, AGENT.id)).refusal).toBe(someoneElse);
    expect((await lead.get('/Team/5001')).refusal).toBe('401 Authorization Failure');
    expect((await lead.setState('READY', {}, OTHER_TEAM_AGENT.id)).refusal).toBe(
      '401 Invalid Supervisor',
    );
    expect((await lead.get(`/User/${AGENT.id}/Dialogs`)).status).toBe(200);
    await bench.control('/quirks', { supervisorReadsAgents: false });
    expect((await lead.get(`/User/${AGENT.id}/Dialogs`)).refusal).toBe(someoneElse);
  });
});

describe('reads', () => {
  test('give a supervisor their teams, members, reasons and queues', async () => {
    const user = (await startBench()).user();
    expect((await user.get('/User/1001')).xml.User).toMatchObject({
      state: 'LOGOUT',
      teams: { Team: { length: 4 } },
    });
    expect((await user.get('/Team/5000')).xml.Team.users.User).toHaveLength(6);
    expect(
      (await user.get('/Team/5003?includeLoggedOutAgents=false')).xml.Team.users.User,
    ).toMatchObject([{ loginId: '002004' }, { loginId: '2008' }]);
    expect(
      (await user.get('/Team/5000?includeLoggedOutAgents=false')).xml.Team.users.User,
    ).toHaveLength(2);
    expect(
      (await user.get('/User/1001/ReasonCodes?category=LOGOUT')).xml.ReasonCodes.ReasonCode,
    ).toHaveLength(2);
    expect((await user.get('/User/1001/Queues')).xml.Queues.Queue).toHaveLength(6);
    expect((await user.get('/Queue/0')).xml.Queue.statistics).toMatchObject({
      agentsNotReady: '2',
    });
  });

  test('find no queues on CCX', async () => {
    const user = (await startBench({ platform: 'ccx' })).user();
    expect((await user.get('/User/1001/Queues')).refusal).toBe('501 Not Implemented');
  });
});

test('bad requests are refused at once, with no event', async () => {
  const user = (await startBench()).user();
  const xmpp = await user.start();
  expect((await user.request('PUT', '/User/1001', '<User><state>')).refusal).toBe(
    '400 Bad Request',
  );
  expect((await user.setState('LOGIN')).refusal).toBe('400 Parameter Missing');
  expect((await user.setState('TALKING')).refusal).toBe('400 Invalid Input');
  expect((await user.setState('NOT_READY', { reasonCodeId: '101' })).refusal).toBe(
    '400 Invalid Input',
  );
  expect((await user.get('/User/1001/ReasonCodes')).refusal).toBe('400 Parameter Missing');
  expect((await user.get('/User/9')).refusal).toBe('404 User Not Found');
  expect((await user.request('DELETE', '/User/1001')).refusal).toBe('405 Method Not Allowed');
  expect(await xmpp.updates()).toEqual([]);
});

describe('sign-in', () => {
  test('is accepted, then refused by notification, for a bad or busy extension', async () => {
    const user = (await startBench()).user();
    const xmpp = await user.connect();
    expect((await user.signIn('77')).status).toBe(202);
    await user.signIn(AGENT.extension);
    expect(await xmpp.updates()).toMatchObject([
      {
        event: 'put',
        requestId: '',
        data: { apiErrors: { apiError: { errorType: 'Invalid Device' } } },
      },
      {
        event: 'put',
        requestId: 'r1',
        data: { apiErrors: { apiError: { errorType: 'Device Busy' } } },
      },
    ]);
  });

  test('keeps the state when repeated on the other node, unless failover loses it', async () => {
    const bench = await startBench();
    await bench.user().signIn();
    await bench.user().setState('READY');
    await bench.user(0, 1).signIn();
    expect(await bench.agent('1001')).toMatchObject({ state: 'READY' });
    await bench.control('/quirks', { failoverLosesState: true });
    await bench.user().signIn();
    expect(await bench.agent('1001')).toMatchObject({ state: 'NOT_READY', reasonCode: null });
  });

  test('can be confirmed before the 202, or never', async () => {
    const bench = await startBench({ quirks: { confirmation: 'before' } });
    const user = bench.user();
    const xmpp = await user.connect();
    let replied = false;
    const reply = user.signIn().then(() => (replied = true));
    await expect.poll(async () => (await bench.requests()).at(-1)?.action).toBe('LOGIN');
    bench.clock.advance(100);
    expect(await xmpp.updates()).toMatchObject([{ requestId: 'r1' }]);
    expect(replied).toBe(false);
    bench.clock.advance(100);
    await reply;

    await bench.control('/quirks', { confirmation: 'never' });
    await user.setState('READY');
    expect(await xmpp.updates()).toEqual([]);
    expect(await bench.agent(user.id)).toMatchObject({ state: 'READY' });
  });
});

describe('an agent’s own state', () => {
  test('on CCE follows the call, and takes a pending state after wrap-up', async () => {
    const bench = await startBench();
    const agent = bench.user(1);
    const xmpp = await agent.start();
    const { dialogId } = await bench.control(`/agents/${agent.id}/call`);
    for (const action of ['ANSWER', 'HOLD', 'RETRIEVE']) await agent.act(dialogId, action);
    await agent.setState('READY');
    await agent.act(dialogId, 'DROP');
    await agent.setState('READY');
    const users = (await xmpp.updates()).flatMap(({ data }) => data.user ?? []);
    expect(users.map(({ state, pendingState }) => `${state} ${pendingState}`.trim())).toEqual([
      'RESERVED',
      'TALKING',
      'HOLD',
      'TALKING',
      'TALKING READY',
      'WORK_READY READY',
      'READY',
    ]);

    await agent.setState('LOGOUT');
    expect(await xmpp.errors()).toMatchObject([{ errorType: 'Invalid State' }]);
  });

  test('on CCX ignores hold, and allows one pending NOT_READY', async () => {
    const bench = await startBench({ platform: 'ccx' });
    const agent = bench.user(1);
    const xmpp = await agent.start();
    const { dialogId } = await bench.control(`/agents/${agent.id}/call`, { answer: true });
    await agent.act(dialogId, 'HOLD');
    for (const state of ['READY', 'NOT_READY', 'NOT_READY']) await agent.setState(state);
    expect(await xmpp.errors()).toMatchObject([{ errorData: '265' }, { errorData: '265' }]);
    expect(await bench.agent(agent.id)).toMatchObject({
      state: 'TALKING',
      pendingState: 'NOT_READY',
    });
  });

  test.each([
    ['cce', '257'],
    ['ccx', '1010'],
  ] as const)('on %s cannot change while signed out', async (platform, errorData) => {
    const user = (await startBench({ platform })).user();
    const xmpp = await user.connect();
    await user.setState('NOT_READY');
    expect(await xmpp.errors()).toMatchObject([{ errorData }]);
  });

  test('an action that the call does not allow fails later, and an abandoned ring is deleted as ALERTING', async () => {
    const bench = await startBench();
    const agent = bench.user(1);
    const { dialogId } = await agent.signIn().then(() => bench.control(`/agents/${agent.id}/call`));
    const xmpp = await agent.connect();
    await agent.act(dialogId, 'HOLD');
    await bench.control(`/agents/${agent.id}/hang-up`);
    expect(await xmpp.updates()).toMatchObject([
      {
        source: `/finesse/api/Dialog/${dialogId}`,
        data: { apiErrors: { apiError: { errorData: agent.extension } } },
      },
      { event: 'DELETE', data: { dialogs: { Dialog: [{ state: 'ALERTING' }] } } },
      { data: { user: { state: 'NOT_READY' } } },
    ]);
  });
});

describe('a supervisor’s change', () => {
  test.each([
    ['cce', '999', '999'],
    ['ccx', '33', '22'],
  ] as const)('on %s carries the system reason', async (platform, notReady, logout) => {
    const user = (await startBench({ platform })).user();
    const xmpp = await user.start();
    await xmpp.pubsub('subscribe', TEAM_NODE);
    for (const state of ['READY', 'NOT_READY', 'LOGOUT']) await user.setState(state, {}, AGENT.id);
    expect((await xmpp.updates()).map(({ data }) => data.user)).toMatchObject([
      { state: 'READY' },
      { state: 'NOT_READY', reasonCode: { code: notReady } },
      { state: 'LOGOUT', extension: '', reasonCode: { code: logout } },
    ]);
  });

  test('takes no reason, and only fits some states', async () => {
    const user = (
      await startBench({ release: '11.5', quirks: { supervisorReadyRule: 'guide' } })
    ).user();
    expect((await user.setState('NOT_READY', { reasonCodeId: '1' }, AGENT.id)).refusal).toBe(
      '400 Invalid Input',
    );
    expect((await user.setState('NOT_READY', {}, AGENT.id)).refusal).toBe('401 Invalid State');
    expect((await user.setState('READY', {}, AGENT.id)).refusal).toBe('401 Invalid State');
  });

  test('to LOGOUT waits for the call and its wrap-up', async () => {
    const bench = await startBench();
    await bench.control(`/agents/${AGENT.id}/call`);
    await bench.user().setState('LOGOUT', {}, AGENT.id);
    expect(await bench.agent(AGENT.id)).toMatchObject({ state: 'TALKING', pendingState: 'LOGOUT' });
    await bench.control(`/agents/${AGENT.id}/hang-up`);
    bench.clock.advance(3 * MINUTE);
    expect(await bench.agent(AGENT.id)).toMatchObject({ state: 'LOGOUT', reasonCode: '999' });
  });
});
