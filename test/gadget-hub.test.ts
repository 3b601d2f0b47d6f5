import { expect, test } from 'vitest';
import { Watchdog } from '../main/desk/gadgets/watchdog';
import { CARD } from './support/gadget-files';
import { gadgetDesk } from './support/gadgets';
import { action, workflow, workflowsBody } from './support/workflows';
import { OTHER_SUPERVISOR, SUPERVISOR } from './support/world';

const CONNECTION = 'finesse.info.connection';
const SERVICES = 'finesse.containerservices';
const DIALOGS = 'finesse.api.User.1002.Dialogs';
const QUEUE = { node: '/finesse/api/Queue/11', topic: 'finesse.api.Queue.11' };

async function twoGadgets(options?: Parameters<typeof gadgetDesk>[0]) {
  const desk = await gadgetDesk(options);
  await desk.load([desk.probe, desk.probe]);
  const subscribed = async (name = 'A') =>
    (await desk.world.truth()).nodes
      .find((node) => node.name === name)
      .subscriptions.map(({ node }) => node)
      .filter((node) => !node.endsWith('/Media'));
  return { ...desk, subscribed, first: await desk.frame('1'), second: await desk.frame('2') };
}

test('a call comes as text and as JSON, on the desktop’s own XMPP session', async () => {
  const { world, first } = await twoGadgets();
  await first.subscribe(DIALOGS);
  await world.post('/agents/1002/call', {
    from: '2025550142',
    variables: { callVariable1: '007 & <co>' },
  });
  const { content, object } = await first.next(DIALOGS);
  expect(content).toContain('007 &amp; &lt;co&gt;');
  // One dialog is no array, an empty element is null, and a number stays text.
  const dialog = object.Update.data.dialogs.Dialog;
  expect(dialog.fromAddress).toBe('2025550142');
  expect(dialog.mediaProperties.callvariables.CallVariable).toEqual(
    expect.arrayContaining([
      { name: 'callVariable1', value: '007 & <co>' },
      { name: 'callVariable9', value: null },
    ]),
  );
  expect((await world.requests()).filter(({ kind }) => kind === 'xmpp-auth')).toHaveLength(1);
});

test('gadgets talk to each other, but none can speak for Finesse', async () => {
  const { first, second } = await twoGadgets();
  await second.subscribe('crm.*', 'finesse.**');
  for (const topic of [DIALOGS, CONNECTION, `${SERVICES}.workflowActionEvent`, 'crm.too.deep'])
    first.publish(topic, {});
  first.publish('crm.found', { account: 7 });
  expect(await second.next('crm.found')).toEqual({ account: 7 });
  expect(second.inbox.filter(({ kind }) => kind === 'event')).toEqual([]);
});

test('subscriptions are counted, and a gadget that goes gives up its own', async () => {
  const { first, second, subscribed, run } = await twoGadgets();
  for (const [frame, id] of [
    [first, 'x'],
    [first, 'y'],
    [second, 'x'],
  ] as const) {
    expect(await frame.ask('SubscribeNodeReq', QUEUE, id)).toBeUndefined();
  }
  await first.ask('UnsubscribeNodeReq', { ...QUEUE, subid: 'x' });
  await second.ask('UnsubscribeNodeReq', { ...QUEUE, subid: 'x' });
  await second.ask('UnsubscribeNodeReq', { ...QUEUE, subid: 'y' });
  // This one goes to the server and back, behind anything that those sent.
  expect(
    await second.ask('SubscribeNodeReq', { node: '/finesse/api/Team/5001/Users' }),
  ).toHaveProperty('error');
  expect(await subscribed()).toEqual([QUEUE.node]);
  await run('reloadGadget', { gadgetId: '1' });
  await expect.poll(subscribed).toEqual([]);
});

test('a gadget cannot cut a subscription that the desktop uses, nor the desktop a gadget’s', async () => {
  const { world, desktop, first, subscribed } = await twoGadgets({ account: SUPERVISOR });
  const before = await subscribed();
  for (const node of ['/finesse/api/Team/5000/Users', '/finesse/api/User/1001/Dialogs']) {
    await first.ask('SubscribeNodeReq', { node }, 'mine');
    await first.ask('UnsubscribeNodeReq', { node, subid: 'mine' });
  }
  await first.ask('SubscribeNodeReq', QUEUE);
  await world.post('/queues/11/unassign');
  await desktop.until(() => !desktop.queues.some(({ id }) => id === '11'));
  await first.ask('SubscribeNodeReq', { node: '/finesse/api/Nothing' });
  expect(await subscribed()).toEqual(before);
});

test('team messages outlast a gadget’s interest, and another team’s stay the gadget’s', async () => {
  const { world, desktop, view, frame } = await gadgetDesk({
    release: '12.6',
    quirks: { teamLayout: true },
    account: SUPERVISOR,
  });
  const [id] = Object.keys(desktop.state.gadgets.views);
  await desktop.until(() => view(id).frameUrl);
  const gadget = await frame(id);
  const [own, other] = ['5000', '5001'].map((team) => ({
    node: `/finesse/api/Team/${team}/TeamMessages`,
  }));
  await gadget.subscribe('finesse.api.Team.*.TeamMessages');
  await gadget.ask('SubscribeNodeReq', own);
  await gadget.ask('UnsubscribeNodeReq', own);
  expect(await gadget.ask('SubscribeNodeReq', other)).toBeUndefined();

  const sender = await world.desktop(OTHER_SUPERVISOR).signIn();
  for (const team of ['5001', '5000'])
    await sender.run('sendTeamMessage', { teamIds: [team], content: `For ${team}`, minutes: 5 });
  expect((await gadget.next('finesse.api.Team.5001.TeamMessages')).content).toContain('For 5001');
  await gadget.next('finesse.api.Team.5000.TeamMessages');
  expect(desktop.state.teamMessages).toMatchObject([{ content: 'For 5000' }]);
});

test('gadgets follow a failover, with their subscriptions and their requests', async () => {
  const { world, first, subscribed } = await twoGadgets();
  await first.subscribe(CONNECTION, DIALOGS);
  await first.ask('SubscribeNodeReq', QUEUE);
  first.publish('finesse.info.requests', { type: 'ConnectionInfoReq' });
  expect(await first.next(CONNECTION)).toMatchObject({ status: 'connected' });

  await world.post('/nodes/A/crash');
  expect(await first.next(CONNECTION)).toMatchObject({ status: 'failing' });
  expect(await first.next(CONNECTION)).toMatchObject({ status: 'recovered' });
  expect(await subscribed('B')).toEqual([QUEUE.node]);
  expect(await first.request(`${world.nodes[0].url}/finesse/api/User/1002`)).toMatchObject({
    rc: 200,
  });
  await world.post('/agents/1002/call');
  expect((await first.next(DIALOGS)).content).toContain('ALERTING');
});

test('a gadget hears of a change in SystemInfo, before the outage that it brings', async () => {
  const { world, first } = await twoGadgets();
  const topic = 'finesse.api.SystemInfo';
  await first.subscribe(topic, CONNECTION);
  await first.ask('SubscribeNodeReq', { node: '/finesse/api/SystemInfo' });
  await world.post('/nodes/A/cti-down');
  expect(await first.take(({ kind }) => kind === 'event')).toMatchObject({
    topic,
    data: { object: { Update: { data: { SystemInfo: { status: 'OUT_OF_SERVICE' } } } } },
  });
  expect(await first.next(CONNECTION)).toMatchObject({ status: 'failing' });
});

test('container services: tabs, views, ticks, logs, pages and reloads', async () => {
  const { desktop, first, run, view } = await twoGadgets();
  await first.subscribe(`${SERVICES}.*`);
  await run('showGadgetTab', { tabId: 'gadgets', height: 500 });
  expect(await first.next(`${SERVICES}.activeTab`)).toBe('gadgets');
  first.send({ kind: 'view', maximised: true });
  expect(await first.next(`${SERVICES}.gadgetViewChangedEvent`)).toEqual({
    gadgetId: '1',
    tabId: 'gadgets',
    maxAvailableHeight: 500,
    view: 'canvas',
  });
  await first.take(({ kind }) => kind === 'tick');

  first.publish('finesse.clientLogging.crm', 'Account 4411');
  for (const url of ['file:///page.html', 'http://crm.test/'])
    first.send({ kind: 'open', url, windowName: 'crm' });
  first.publish(`${SERVICES}.requests`, { type: 'SetActiveTabReq', data: { id: 'gadgets' } });
  const { frameUrl } = view();
  first.publish(`${SERVICES}.requests`, { type: 'ReloadGadgetReq', data: { gadgetId: '1' } });
  await desktop.until(() => view().frameUrl && view().frameUrl !== frameUrl);
  expect(desktop.state.gadgets.raised).toEqual({ tabId: 'gadgets', count: 1 });
  expect(desktop.pops).toEqual([{ url: 'http://crm.test/', windowName: 'crm' }]);
  expect((await run('readGadgetLog', { gadgetId: '1' })).value[0].text).toBe('Account 4411');
});

test('a gadget’s own page pops from its server, or from the node in use', async () => {
  const { world, crm, desktop, load, probe, frame, view } = await gadgetDesk();
  await load([probe, CARD, world.nodes[0].url + CARD]);
  const [first, second, third] = await Promise.all(['1', '2', '3'].map(frame));
  await first.subscribe(CONNECTION);
  await world.post('/nodes/A/crash');
  await first.take(({ data }) => data?.status === 'recovered');

  for (const [gadget, id, relative] of [
    [first, '1', 'help.html?a=1#top'],
    [first, '1', '/desktop/help.html'],
    [second, '2', 'help.html#top'],
    [third, '3', 'help.html'],
  ] as const) {
    gadget.send({ kind: 'open', url: new URL(relative, view(id).frameUrl).href, windowName: '' });
    await gadget.ask('Nothing');
  }
  expect(desktop.pops.map(({ url }) => url)).toEqual([
    `${crm.url}/g/help.html?a=1#top`,
    `${world.nodes[1].url}/desktop/help.html`,
    `${world.nodes[1].url}/3rdpartygadget/files/help.html#top`,
    `${world.nodes[1].url}/3rdpartygadget/files/help.html`,
  ]);
});

test('a workflow’s action that is meant for a gadget reaches it', async () => {
  const params = { path: 'http://crm.test/?q=${callVariable1}', windowName: 'crm' };
  const pop = workflow('Pop', 'CALL_ARRIVES', [
    action('BROWSER_POP', params, { handledBy: 'OTHER' }),
  ]);
  const { world, desktop, first } = await twoGadgets({
    before: (cluster) => cluster.post('/workflows', workflowsBody(pop)),
  });
  await first.subscribe(`${SERVICES}.workflowActionEvent`);
  await world.post('/agents/1002/call', { variables: { callVariable1: 'A&"B' } });
  expect(await first.next(`${SERVICES}.workflowActionEvent`)).toMatchObject({
    type: 'BROWSER_POP',
    handledBy: 'OTHER',
    params: expect.arrayContaining([
      { name: 'path', value: params.path, expandedValue: 'http://crm.test/?q=A%26%22B' },
      { name: 'windowName', value: 'crm', expandedValue: 'crm' },
    ]),
  });
  expect(desktop.state.workflowRuns[0].actions).toMatchObject([
    { status: 'done', detail: 'Passed to a gadget.' },
  ]);
  expect(desktop.pops).toEqual([]);
});

test.each([
  ['messages', 5_000, { kind: 'publish', topic: 'noise' }],
  ['messages', 20, { kind: 'publish', topic: 'noise', data: 'x'.repeat(500_000) }],
  ['large', 1, { kind: 'publish', topic: 'noise', data: 'x'.repeat(2_000_000) }],
  [
    'requests',
    500,
    { kind: 'request', id: 1, url: '/finesse/api/User/1002', method: 'GET', headers: {} },
  ],
])(
  'a flood (%s, %i) stops that gadget alone, and a call still rings',
  async (word, count, message) => {
    const { world, desktop, first, second, view, run, frame } = await twoGadgets();
    await second.subscribe(DIALOGS);
    for (let sent = 0; sent < count; sent++) first.send(message);
    await world.post('/agents/1002/call');
    await Promise.all([first.closed, second.next(DIALOGS)]);
    expect(desktop.dialogs).toHaveLength(1);
    expect(view()).toMatchObject({
      status: 'stopped',
      frameUrl: null,
      note: expect.stringContaining(word),
    });

    await run('reloadGadget', { gadgetId: '1' });
    await desktop.until(() => view().frameUrl);
    expect(await (await frame()).request('/finesse/api/User/1002')).toMatchObject({ rc: 200 });
  },
);

test('a gadget gets only a few windows, and nonsense does no harm', async () => {
  const { desktop, first } = await twoGadgets();
  for (const text of ['{', 'null', '{"kind":"height","height":"tall"}']) first.socket.send(text);
  for (let sent = 0; sent < 50; sent++)
    first.send({ kind: 'open', url: 'http://crm.test/', windowName: '' });
  await first.ask('Nothing');
  expect(desktop.pops).toHaveLength(5);
});

test('a gadget runs in one window at a time, and ends with the session', async () => {
  const { desktop, first, second, frame } = await twoGadgets();
  await frame('1');
  await first.take(({ kind }) => kind === 'replaced');
  await desktop.run('disconnect', {});
  await second.closed;
  expect(desktop.state.gadgets).toBeNull();
});

test('a gadget is slow until it has loaded, and hung while it is silent', () => {
  const watchdog = Object.assign(new Watchdog(), { patienceSeconds: 10 });
  const after = (seconds: number) => {
    for (let second = 0; second < seconds; second++) watchdog.tick();
    return watchdog.verdict.status;
  };
  expect([after(9), after(1)]).toEqual(['loading', 'slow']);
  watchdog.heard({ kind: 'loaded' });
  expect([after(5), after(1)]).toEqual(['running', 'hung']);
  watchdog.heard({ kind: 'alive' });
  expect(after(0)).toBe('running');
});

test('a gadget that has left its page is not watched until it returns', () => {
  const watchdog = new Watchdog();
  const later = () => {
    for (let second = 0; second < 60; second++) watchdog.tick();
    return watchdog.verdict.status;
  };
  watchdog.left();
  // Its socket's last message can come after the news that it left.
  watchdog.heard({ kind: 'alive' });
  expect(later()).toBe('running');
  watchdog.connected();
  watchdog.heard({ kind: 'alive' });
  expect(later()).toBe('hung');
});

test('a pop for a gadget waits until it listens, and for the user if its host is not allowed', async () => {
  const pop = workflow('Pop', 'CALL_ARRIVES', [
    action('BROWSER_POP', { path: '${callVariable1}' }, { handledBy: 'OTHER' }),
  ]);
  const { world, desktop, first, run } = await twoGadgets({
    before: (cluster) => cluster.post('/workflows', workflowsBody(pop)),
  });
  const url = 'http://crm.test/case?id=7';
  await world.post('/agents/1002/call', { variables: { callVariable1: url } });
  await desktop.until(() => desktop.state.heldPops.length);
  await run('openHeldPop', { popId: desktop.state.heldPops[0].id });
  await first.subscribe(`${SERVICES}.workflowActionEvent`);
  expect(await first.next(`${SERVICES}.workflowActionEvent`)).toMatchObject({
    params: [{ name: 'path', expandedValue: url }],
  });
  expect([desktop.state.workflowRuns[0].actions[0].status, desktop.pops]).toEqual(['done', []]);
});
