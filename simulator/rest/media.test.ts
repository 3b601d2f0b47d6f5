import { expect, test } from 'vitest';
import type { SimulatorOptions } from '../index';
import { SECOND } from '../runtime/clock';
import { dialogEvents, startAgent } from '../testing/phone';

const [CHAT, EMAIL, SOCIAL] = ['5001', '5002', '5003'];
const LOGIN = { state: 'LOGIN', maxDialogLimit: '2', interruptAction: 'ACCEPT' };

/** An agent who is READY for e-mail. */
async function startEmail(options?: SimulatorOptions, settings = {}) {
  const { bench, agent, xmpp } = await startAgent(options);
  const put = (fields: Record<string, string>, mrdId = EMAIL) =>
    agent.write('PUT', `/User/${agent.id}/Media/${mrdId}`, 'Media', fields);
  const media = async () => (await agent.get(`/User/${agent.id}/Media/${EMAIL}`)).xml.Media;
  const act = (id: string, requestedAction: string, more = {}) =>
    agent.write('PUT', `/Dialog/${id}`, 'Dialog', { requestedAction, ...more });
  const task = async (...actions: string[]): Promise<string> => {
    const { dialogId } = await bench.control(`/agents/${agent.id}/task`, { mrdId: EMAIL });
    for (const action of actions) await act(dialogId, action);
    return dialogId;
  };
  const dispositions = async () =>
    (await dialogEvents(xmpp)).flatMap(({ dispositionCode }) => dispositionCode ?? []);
  await put({ ...LOGIN, ...settings });
  await put({ state: 'READY' });
  return { bench, agent, xmpp, put, media, act, task, dispositions, signIn: await xmpp.updates() };
}

test('signing in is announced without the request’s id, and CCX has no MRDs', async () => {
  const { agent, signIn } = await startEmail();
  expect(signIn).toMatchObject([
    {
      node: '/finesse/api/User/1002/Media',
      source: `/finesse/api/User/1002/Media/${EMAIL}`,
      requestId: '',
      data: { Media: { state: 'NOT_READY', routable: 'true' } },
    },
    { data: { Media: { state: 'READY' } } },
  ]);
  const [chat, , social] = (await agent.get('/User/1002/Media')).xml.MediaList.Media;
  expect(chat.state).toBe('LOGOUT');
  expect(Object.keys(social)).toHaveLength(5);
  const ccx = await startAgent({ platform: 'ccx' });
  expect((await ccx.agent.get('/User/1002/Media')).refusal).toBe('501 Not Implemented');
});

test('refusals name the MRD, and a repeated sign-in still applies', async () => {
  const { xmpp, put, media } = await startEmail();
  expect((await put({ ...LOGIN, maxDialogLimit: '11' })).xml.ApiErrors.ApiError).toMatchObject({
    ErrorType: 'Invalid Input',
    ErrorMedia: EMAIL,
  });
  expect((await put({ state: 'NOT_READY' })).refusal).toBe('400 Parameter Missing');
  expect((await put(LOGIN, '9')).refusal).toBe('404 Not Found');
  await put({ ...LOGIN, maxDialogLimit: '7' });
  await put({ routable: 'true' });
  await put({ state: 'READY' }, CHAT);
  await put(LOGIN, SOCIAL);
  expect(await xmpp.updates()).toMatchObject(
    [
      [EMAIL, 'E_ARM_STAT_AGENT_ALREADY_LOGGED_IN'],
      [EMAIL, 'E_ARM_STAT_ALREADY_IN_REQUESTED_AGENT_MODE'],
      [CHAT, 'E_ARM_STAT_AGENT_NOT_LOGGED_IN'],
      [SOCIAL, 'E_ARM_STAT_SKILL_GROUP_NOT_FOUND'],
    ].map(([errorMedia, errorMessage]) => ({
      requestId: 'r1',
      data: { apiErrors: { apiError: { errorMedia, errorMessage } } },
    })),
  );
  expect(await media()).toMatchObject({ state: 'READY', maxDialogLimit: '7' });
});

test('a task goes through its life, and the Media state follows', async () => {
  const { xmpp, task } = await startEmail();
  await task('ACCEPT', 'START', 'PAUSE', 'RESUME', 'WRAP_UP', 'CLOSE');
  const updates = await xmpp.updates();
  expect(updates[0]).toMatchObject({
    node: '/finesse/api/User/1002/Dialogs/Media',
    source: `/finesse/api/User/1002/Media/${EMAIL}/Dialogs`,
  });
  expect(
    updates
      .map(
        ({ data }) =>
          data.Media?.state.toLowerCase() ?? (data.dialog ?? data.dialogs.Dialog[0]).state,
      )
      .join(' '),
  ).toBe(
    'OFFERED reserved ACCEPTED active ACTIVE PAUSED paused ACTIVE active WRAPPING_UP work_ready CLOSED ready',
  );
});

test('several tasks are ranked, limited, and listed apart from calls', async () => {
  const { agent, task, media } = await startEmail();
  await task('ACCEPT', 'START', 'PAUSE');
  await task('ACCEPT', 'START', 'WRAP_UP');
  expect((await media()).state).toBe('WORK_READY');
  await expect(task()).rejects.toThrow('task limit');
  expect(await agent.dialogs()).toEqual([]);
  for (const path of [
    'Dialogs?type=non-voice',
    `Dialogs?media=${EMAIL}`,
    `Media/${EMAIL}/Dialogs`,
  ]) {
    expect((await agent.get(`/User/1002/${path}`)).xml.Dialogs.Dialog).toHaveLength(2);
  }
});

test('each way of ending has its code, and a missed offer makes the agent not routable', async () => {
  const { bench, put, act, task, media, dispositions } = await startEmail();
  const id = await task('ACCEPT');
  expect((await act(id, 'TRANSFER')).refusal).toBe('400 Parameter Missing');
  await act(id, 'TRANSFER', { target: 'billing' });
  await bench.control(`/dialogs/${await task()}/end`);
  await task();
  bench.clock.advance(30 * SECOND);
  expect(await media()).toMatchObject({ state: 'READY', routable: 'false' });
  await task('ACCEPT');
  await put({ state: 'LOGOUT', reasonCodeId: '6' });
  expect(await dispositions()).toEqual([
    'CD_TASK_TRANSFER',
    'CD_TASK_ABANDONED_WHILE_OFFERED',
    'CD_RING_NO_ANSWER',
    'CD_AGENT_LOGGED_OUT_DURING_DIALOG',
  ]);
});

test('a task that ends after the 202 gives 6030', async () => {
  const { bench, agent, xmpp, task } = await startEmail();
  const id = await task();
  await agent.request(
    'PUT',
    `/Dialog/${id}`,
    '<Dialog><requestedAction>ACCEPT</requestedAction></Dialog>',
  );
  await bench.control(`/dialogs/${id}/end`);
  bench.clock.advance(SECOND);
  expect(await xmpp.errors()).toMatchObject([{ errorData: '6030', errorMedia: EMAIL }]);
});

test('not routable waits for an accepted task to start', async () => {
  const { put, act, task, media } = await startEmail();
  const id = await task('ACCEPT');
  await put({ routable: 'false' });
  expect((await media()).routable).toBe('true');
  await act(id, 'START');
  expect((await media()).routable).toBe('false');
});

test('signing out of everything transfers the tasks, if the agent chose that', async () => {
  const { bench, agent, task, dispositions } = await startEmail(
    {},
    { dialogLogoutAction: 'TRANSFER' },
  );
  await task('ACCEPT');
  await agent.setState('LOGOUT', { logoutAllMedia: 'true' });
  expect(await dispositions()).toEqual(['CD_TASK_TRANSFERRED_ON_AGENT_LOGOUT']);
  expect(await bench.agent(agent.id)).toMatchObject({ state: 'LOGOUT', media: [] });
});

test.each([
  ['ACCEPT', ['INTERRUPTED', 'refused', 'ACTIVE']],
  ['IGNORE', ['task', 'PAUSED']],
])('with interruptAction %s, a call and a PAUSE give %j', async (interruptAction, expected) => {
  const { bench, xmpp, task, act } = await startEmail({}, { interruptAction });
  const id = await task('ACCEPT', 'START');
  await xmpp.drain();
  await bench.control('/agents/1002/call');
  await act(id, 'PAUSE');
  await bench.control('/agents/1002/hang-up');
  const updates = (await xmpp.updates()).filter(({ node }) => node.endsWith('Media'));
  expect(
    updates.map(({ data }) => data.Media?.state ?? (data.apiErrors ? 'refused' : 'task')),
  ).toEqual(expected);
});

test('a failover can sign an idle MRD out, and bring tasks back UNKNOWN', async () => {
  const { bench, put, task } = await startEmail({ quirks: { failoverLosesMedia: true } });
  await put(LOGIN, CHAT);
  await task('ACCEPT');
  await bench.user(1, 1).signIn();
  expect((await bench.agent('1002'))?.media).toMatchObject([{ mrdId: EMAIL }]);
  expect((await bench.truth()).tasks).toMatchObject([{ state: 'UNKNOWN' }]);
});

test('task events can need a subscription', async () => {
  const { xmpp, task } = await startEmail({ quirks: { tasksNeedSubscription: true } });
  await task();
  expect(await dialogEvents(xmpp)).toEqual([]);
  await xmpp.pubsub('subscribe', '/finesse/api/User/1002/Dialogs/Media');
  await task();
  expect(await dialogEvents(xmpp)).toMatchObject([{ event: 'POST', mediaType: 'Email' }]);
});

test('traffic offers tasks until one is missed', async () => {
  const { bench, dispositions } = await startEmail({ traffic: true });
  bench.clock.advance(110 * SECOND);
  expect(await dispositions()).toEqual(['CD_RING_NO_ANSWER']);
});
