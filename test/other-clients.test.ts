// One user with several clients, and what a client that has gone leaves behind.
import { xml } from '@xmpp/client';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Dialer } from '../main/net/dialer';
import { Scope } from '../main/runtime/scope';
import { XmppSession } from '../main/xmpp/session';
import type { Desktop } from './support/desktop';
import {
  AGENT,
  refusedPasswords,
  SUPERVISOR,
  virtualWorld,
  type VirtualWorld,
} from './support/world';

const TEAM = '/finesse/api/Team/5000/Users';
const noticeOf = (desktop: Desktop, id: string) =>
  desktop.state.notices.find((notice) => notice.id === id)?.message;
const subscriptionsOn = async (world: VirtualWorld) => (await world.truth()).nodes[0].subscriptions;
const resourcesOn = async (world: VirtualWorld) => [
  ...new Set((await subscriptionsOn(world)).map(({ jid }) => jid.split('/')[1])),
];

async function otherClient(world: VirtualWorld, resource: string, login = SUPERVISOR) {
  const scope = new Scope();
  onTestFinished(() => scope.close());
  const subscribed = new Map();
  const session = new XmppSession(
    {
      url: new URL('http://finesse-a.test:7071/http-bind/'),
      account: { login, domain: 'finesse-a.test', resource },
      pubSubDomain: 'pubsub.finesse-a.test',
      subscribed,
      dialer: new Dialer(world.runtime, () => undefined),
      runtime: world.runtime,
    },
    scope.signal,
  );
  const events: string[] = [];
  session.on('item', ({ node }) => events.push(node));
  await world.drive(session.open());
  await world.drive(session.waitForFinesse());
  /** Makes a new subscription, even to a node that has one. */
  const subscribe = (node: string) => (subscribed.clear(), world.drive(session.subscribe(node)));
  return { session, events, subscribe };
}

/** Each change comes at another point between the clients' pings, and must show without a read. */
async function expectEveryChange(world: VirtualWorld, desktops: Desktop[], withinMs = 200) {
  for (let count = 0; count < 10; count++) {
    const state = count % 2 ? 'NOT_READY' : 'READY';
    await world.advance(3_300);
    await world.post('/agents/1001/state', { state });
    await world.advance(withinMs);
    expect(desktops.map(({ user }) => user?.state)).toEqual(desktops.map(() => state));
  }
}

describe('a watcher', () => {
  test.each([
    ['with no extension', { extension: '' }, false],
    ['that is a command', {}, true],
  ])(
    '%s takes nothing from another desktop, and misses nothing',
    async (_name, form, isWatcher) => {
      const world = await virtualWorld();
      await world.post('/agents/1001/state', { state: 'NOT_READY' });
      const cisco = await otherClient(world, 'desktop');
      const watcher = world.desktop(SUPERVISOR, undefined, undefined, { isWatcher });
      await world.drive(watcher.desk.signIn(watcher.form(form)));
      await world.advance(1_000);
      cisco.events.length = 0;
      await expectEveryChange(world, [watcher]);
      expect(cisco.events).toEqual(Array(10).fill('/finesse/api/User/1001'));
      expect(watcher.state.notices).toEqual([]);
    },
  );

  test('reads its own state, and says so, where it may not subscribe to it', async () => {
    const world = await virtualWorld({ quirks: { refuseOwnNodes: true } });
    const desktop = await world.desktop().signIn();
    const watcher = world.desktop();
    await world.drive(watcher.desk.signIn(watcher.form({ extension: '' })));
    await expectEveryChange(world, [desktop]);
    await expectEveryChange(world, [watcher], 2_200);
    expect(noticeOf(watcher, 'no-updates')).toContain('not arriving');
    expect([desktop, watcher].map(({ state }) => state.updatesAreRead)).toEqual([false, true]);
    expect(noticeOf(desktop, 'other-client')).toContain('is watching');
  });

  test('that is the doctor has a priority at which it is sent no event', async () => {
    const world = await virtualWorld();
    const cisco = await otherClient(world, 'desktop');
    const seen: object[] = [];
    cisco.session.on('otherClients', () => seen.push(cisco.session.otherClients));
    const doctor = world.desktop();
    await doctor.run('runDoctor', doctor.form());
    await world.advance(1_000);
    expect(seen).toEqual([
      { desktops: 0, watchers: 1 },
      { desktops: 0, watchers: 0 },
    ]);
  });
});

describe('two desktops', () => {
  test.each([
    [false, 200],
    [true, 2_200],
  ])('each say so and miss nothing, with refuseOwnNodes %s', async (refuseOwnNodes, withinMs) => {
    const world = await virtualWorld({ quirks: { refuseOwnNodes } });
    const [first, second] = [await world.desktop().signIn(), await world.desktop().signIn()];
    await expectEveryChange(world, [first, second], withinMs);
    for (const each of [first, second]) {
      expect(noticeOf(each, 'other-client')).toContain('Another desktop');
    }
    await second.close();
    await expectEveryChange(world, [first]);
    expect([first.state.notices, first.state.updatesAreRead]).toEqual([[], false]);
  });
});

describe.each(['4.0.3', '4.7.5'] as const)('subscriptions on Openfire %s', (openfire) => {
  test.each([
    ['drop-sessions', true],
    ['webapp-down', true],
    ['crash', true],
    ['drop-sessions', false],
  ])('are not doubled by %s, with listSubscriptions %s', async (fault, listSubscriptions) => {
    const quirks = { openfire, listSubscriptions, sameHostTwice: true };
    const world = await virtualWorld({ quirks });
    const desktop = await world.desktop().signIn();
    const { length } = await subscriptionsOn(world);
    for (const state of ['READY', 'NOT_READY']) {
      await world.post(`/nodes/A/${fault}`);
      await desktop.until(() => !desktop.node);
      await world.post('/nodes/A/restore');
      await desktop.until(() => desktop.node);
      await world.post('/agents/2001/state', { state });
      await world.advance(200);
      expect(desktop.agent('2001')?.state).toBe(state);
      expect(await subscriptionsOn(world)).toHaveLength(length);
    }
    await desktop.close();
    expect(await subscriptionsOn(world)).toEqual([]);
  });

  test('of a crash are cleared by the next run, and nobody else’s are', async () => {
    const world = await virtualWorld({ quirks: { openfire } });
    const cisco = await otherClient(world, 'desktop');
    await cisco.subscribe(TEAM);
    cisco.session.drop();
    const live = await otherClient(world, 'floorwatch-live');
    await live.subscribe(TEAM);
    const crashed = await world.desktop().signIn();
    const crashedResource = (await world.truth()).nodes[0].sessions.at(-1)?.resource;
    expect(await resourcesOn(world)).toContain(crashedResource);
    crashed.cable.cut();
    await crashed.close();

    const desktop = await world.desktop().signIn();
    await expectEveryChange(world, [desktop]);
    await world.advance(60_000);
    expect(await resourcesOn(world)).not.toContain(crashedResource);
    await desktop.close();
    expect((await resourcesOn(world)).sort()).toEqual(['desktop', 'floorwatch-live']);

    await world.drive(live.session.close(1_000));
    await expectEveryChange(world, [await world.desktop().signIn()]);
  });

  test('that one run made several times are all cleared', async () => {
    const world = await virtualWorld({ quirks: { openfire } });
    const old = await otherClient(world, 'floorwatch-old');
    for (let count = 0; count < 3; count++) await old.subscribe(TEAM);
    old.session.drop();
    await world.advance(90_000);
    await world.desktop().signIn();
    await world.advance(2_000);
    expect(await resourcesOn(world)).not.toContain('floorwatch-old');
  });
});

test('a client whose subscriptions were cleared as it came back makes them again', async () => {
  const world = await virtualWorld({ quirks: { openfire: '4.0.3' } });
  const desktop = await world.desktop().signIn();
  const [{ jid }] = await subscriptionsOn(world);
  await world.post('/nodes/A/drop-sessions');
  await desktop.until(() => !desktop.node);
  await desktop.until(() => desktop.node);

  const { session } = await otherClient(world, 'floorwatch-other');
  const unsubscribe = xml('unsubscribe', { node: TEAM, jid });
  const request = xml('pubsub', 'http://jabber.org/protocol/pubsub', unsubscribe);
  await world.drive(
    session.queries.ask(xml('iq', { type: 'set', to: 'pubsub.finesse-a.test' }, request)),
  );
  await world.post('/agents/2001/state', { state: 'READY' });
  await world.advance(12_000);
  expect(desktop.agent('2001')?.state).toBe('READY');
  expect(await subscriptionsOn(world)).toContainEqual({ node: TEAM, jid });
});

describe('events from the user’s bare JID', () => {
  test('are never believed, and what they are about is read instead', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    await world.quirks({ eventSender: 'user' });
    const user = '<loginId>2001</loginId><state>TALKING</state>';
    const payload = `<Update><data><user>${user}</user></data><event>PUT</event></Update>`;
    await world.post('/nodes/A/publish', { node: TEAM, payload });
    await world.advance(200);
    expect(desktop.agent('2001')?.state).toBe('NOT_READY');
    expect(noticeOf(desktop, 'no-updates')).toContain('1001@finesse-a.test');

    await expectEveryChange(world, [desktop]);
    await world.post('/agents/2001/state', { state: 'READY' });
    await world.post('/queues/0/callers', { count: 30 });
    await world.advance(12_500);
    expect(desktop.agent('2001')?.state).toBe((await world.agent('2001')).state);
    expect(desktop.queues.find(({ id }) => id === '0')?.statistics.callsInQueue).toBeGreaterThan(0);
    expect(desktop.state.updatesAreRead).toBe(true);
  });

  test('still ring the phone, and the warning goes when real ones come', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop(AGENT).signIn();
    await world.quirks({ eventSender: 'user' });
    await world.post('/agents/1002/call');
    await world.advance(200);
    expect(desktop.dialogs).toMatchObject([{ state: 'ALERTING' }]);
    await world.quirks({ eventSender: 'pubsub' });
    await desktop.run('controlCall', { dialogId: desktop.dialogs[0].id, action: 'ANSWER' });
    await world.advance(200);
    expect([desktop.state.updatesAreRead, desktop.state.notices]).toEqual([false, []]);
  });
});

test('the event that a server repeats to a new subscriber is not taken for news', async () => {
  const world = await virtualWorld();
  const other = await otherClient(world, 'desktop');
  await other.subscribe(TEAM);
  await world.post('/agents/2001/state', { state: 'READY' });
  const late = await otherClient(world, 'late');
  await late.subscribe(TEAM);
  await world.advance(1_000);
  expect([other.events, late.events]).toEqual([[TEAM], []]);
  expect(await world.drive(late.session.serverVersion())).toBe('Openfire 4.0.3');
});

test('a session that ends while the floor is being subscribed to is reported with that step', async () => {
  const world = await virtualWorld({ quirks: { sameHostTwice: true, boshJitterMs: 0 } });
  const desktop = world.desktop();
  const result = desktop.start('signIn', desktop.form());
  while (!(await subscriptionsOn(world)).length) await world.advance(1);
  await world.post('/nodes/A/drop-sessions');
  expect(await world.drive(result)).toMatchObject({
    failure: { message: expect.stringContaining('while subscribing') },
  });
});

test('a call that rang at the other desktop just before it left is not missed', async () => {
  const world = await virtualWorld({ quirks: { refuseOwnNodes: true } });
  const both = [await world.desktop(AGENT).signIn(), await world.desktop(AGENT).signIn()];
  await world.advance(5_300);
  await world.post('/agents/1002/call');
  await world.advance(100);
  const [missed, rung] = both.sort((a, b) => a.dialogs.length - b.dialogs.length);
  expect(missed.dialogs).toEqual([]);
  await rung.close();
  await world.advance(2_200);
  expect([missed.dialogs.length, missed.user?.state]).toEqual([1, 'RESERVED']);
});

test('reading every team after a change of password does not lock the account', async () => {
  const world = await virtualWorld({ agents: 500, quirks: { eventSender: 'user' } });
  const desktop = await world.desktop().signIn();
  const oneOfEach = new Map(desktop.agents.map(({ teamId, id }) => [teamId, id]));
  await world.advance(3_000);
  await world.post('/agents/1001/password', { password: 'new' });
  for (const id of oneOfEach.values()) await world.post(`/agents/${id}/state`, { state: 'READY' });
  await world.advance(30_000);
  expect(oneOfEach.size).toBeGreaterThan(5);
  expect(await refusedPasswords(world)).toBeLessThan(5);
});
