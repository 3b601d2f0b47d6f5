import { describe, expect, test } from 'vitest';
import { Dialer } from '../main/net/dialer';
import { Scope } from '../main/runtime/scope';
import { XmppSession } from '../main/xmpp/session';
import { AGENT, SUPERVISOR, virtualWorld, type VirtualWorld } from './support/world';

const sessionsOpened = async (world: VirtualWorld) =>
  (await world.requests()).filter(({ kind }) => kind === 'xmpp-auth');

describe('a lost BOSH reply', () => {
  test.each(['reset', 'silent'])('by %s is asked for again, on the same session', async (mode) => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    await world.post('/nodes/A/lose-reply', { mode });
    desktop.patches.length = 0;
    for (const state of ['READY', 'NOT_READY', 'LOGOUT'])
      await world.post('/agents/2001/state', { state });
    await desktop.until(() => desktop.agent('2001')?.state === 'LOGOUT');

    const seen = desktop.patches.flatMap(({ tables }) => tables.agents?.put ?? []);
    expect(seen.map(({ state }) => state)).toEqual(['READY', 'NOT_READY', 'LOGOUT']);
    expect(await sessionsOpened(world)).toHaveLength(1);
  });

  test.each(['item-not-found', '404'])(
    'whose resend gets %s starts over once',
    async (thenRetry) => {
      const world = await virtualWorld();
      const desktop = await world.desktop().signIn();
      await world.post('/nodes/A/lose-reply', { thenRetry });
      await world.post('/agents/2001/state', { state: 'READY' });
      await world.advance(60_000);
      expect([desktop.node, desktop.agent('2001')?.state]).toEqual(['A', 'READY']);
      expect(await sessionsOpened(world)).toHaveLength(2);
    },
  );
});

test('a server that keeps ending sessions is not flooded', async () => {
  const world = await virtualWorld({ quirks: { sameHostTwice: true } });
  const desktop = await world.desktop().signIn();
  const startedAt = world.now();
  while (world.now() - startedAt < 60_000) {
    await world.post('/nodes/A/drop-sessions');
    await desktop.until(() => !desktop.node);
    await desktop.until(() => desktop.node);
  }
  expect((await sessionsOpened(world)).length).toBeLessThan(22);
});

test('a short inactivity limit is kept to', async () => {
  const world = await virtualWorld({ quirks: { boshInactivitySeconds: 5 } });
  const desktop = await world.desktop().signIn();
  await world.advance(600_000);
  expect(desktop.statuses).toEqual(['connecting', 'online']);
});

test('with no window listening for ten minutes, a call still rings at once', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop(AGENT).signIn();
  await world.advance(600_000);
  await world.post('/agents/1002/call');
  await world.advance(10);
  expect(desktop.dialogs).toMatchObject([{ state: 'ALERTING' }]);
});

test('PLAIN is chosen among several mechanisms, and its absence is reported', async () => {
  const quirks = { saslMechanisms: ['SCRAM-SHA-1', 'ANONYMOUS', 'PLAIN'] };
  const world = await virtualWorld({ quirks });
  await world.desktop().signIn();
  expect(await sessionsOpened(world)).toMatchObject([{ mechanism: 'PLAIN' }]);

  await world.quirks({ saslMechanisms: ['SCRAM-SHA-1'] });
  const desktop = world.desktop(AGENT);
  expect((await desktop.failureOf('signIn', desktop.form())).detail).toContain('PLAIN');
});

test.each([
  [{}, 'auto', 'websocket'],
  [{ webSocket: false }, 'auto', 'bosh'],
  [{}, 'bosh', 'bosh'],
] as const)('12.6 with %o and transport %s uses %s', async (quirks, transport, used) => {
  const world = await virtualWorld({ release: '12.6', quirks });
  expect((await world.desktop().signIn({ transport })).state.connection.transport).toBe(used);
});

describe.each(['11.5', '12.6'] as const)('on %s', (release) => {
  test('two copies for one user get distinct resources, and both work', async () => {
    const world = await virtualWorld({ release });
    const copies = [await world.desktop().signIn(), await world.desktop().signIn()];
    await copies[0].run('setState', { state: 'READY' });
    await world.advance(120_000);
    const resources = (await world.truth()).nodes[0].sessions.map(({ resource }) => resource);
    expect(new Set([...resources, 'desktop']).size).toBe(3);
    for (const copy of copies)
      expect([copy.user?.state, copy.statuses.length]).toEqual(['READY', 2]);
  });

  test('a conflict stops reconnecting, and says why', async () => {
    const world = await virtualWorld({ release });
    const desktop = await world.desktop().signIn();
    const [{ resource }] = (await world.truth()).nodes[0].sessions;

    const scope = new Scope();
    const rival = new XmppSession(
      {
        url: new URL('http://finesse-a.test:7071/http-bind/'),
        account: { login: SUPERVISOR, domain: 'finesse-a.test', resource },
        pubSubDomain: 'pubsub.finesse-a.test',
        dialer: new Dialer(world.runtime, () => undefined),
        runtime: world.runtime,
      },
      scope.signal,
    );
    await world.drive(rival.open());
    await world.advance(120_000);
    expect(desktop.state.session).toMatchObject({ why: { kind: 'conflict' } });
    expect([rival.alive, (await sessionsOpened(world)).length]).toEqual([true, 2]);
    scope.close();
  });

  test('after a crash, leftover subscriptions, doubled events and a refused unsubscribe do no harm', async () => {
    const world = await virtualWorld({ release });
    const crashed = await world.desktop().signIn();
    crashed.cable.cut();
    await crashed.close();

    await world.quirks({ duplicateEvents: true, refuseUnsubscribe: true });
    const desktop = await world.desktop().signIn();
    desktop.patches.length = 0;
    await world.post('/agents/2001/state', { state: 'READY' });
    await world.advance(1_000);
    expect(desktop.patches.flatMap(({ tables }) => tables.agents?.put ?? [])).toMatchObject([
      { id: '2001', state: 'READY' },
    ]);
    await desktop.run('signOut', {});
    await desktop.close();
    expect(desktop.log).toContainEqual(expect.stringContaining('was refused'));
    expect((await world.truth()).nodes[0].sessions).toHaveLength(1);
  });
});
