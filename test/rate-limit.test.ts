import { describe, expect, test } from 'vitest';
import { gadgetDesk } from './support/gadgets';
import { virtualWorld, writesBy, type VirtualWorld } from './support/world';

const TRANSPORTS = ['websocket', 'bosh'] as const;
const WAITS = ['seconds', 'date'] as const;

const turnedAway = async (world: Pick<VirtualWorld, 'requests'>, node = 'A') =>
  (await world.requests()).filter((each) => each.kind === 'proxy' && each.node === node);

async function signedIn(transport: (typeof TRANSPORTS)[number]) {
  // The server's clock is wrong, so that a date in Retry-After has to be read against it.
  const world = await virtualWorld({ release: '12.6', quirks: { clockOffsetMs: -3_600_000 } });
  const desktop = await world.desktop().signIn({ transport });
  await world.advance(1_000);
  return { world, desktop };
}

describe.each(WAITS)('with Retry-After in %s', (retryAfter) => {
  test.each(TRANSPORTS)('REST is left alone, and the %s session stays', async (transport) => {
    const { world, desktop } = await signedIn(transport);
    await world.post('/nodes/A/throttle', { seconds: 80, retryAfter, only: 'rest' });
    const failure = await desktop.failureOf('setState', { state: 'READY' });
    expect(failure).toMatchObject({ kind: 'rate-limited', detail: 'HTTP 429' });
    expect(failure.message).toMatch(/Try again in 8[01] seconds/);
    await world.advance(50_000);
    expect((await desktop.failureOf('setState', { state: 'READY' })).message).toMatch(/3[01] sec/);
    await world.advance(32_000);
    expect([(await turnedAway(world)).length, (await writesBy(world)).length]).toEqual([1, 1]);
    await desktop.run('setState', { state: 'READY' });
    expect(desktop.statuses).toEqual(['connecting', 'online']);
  });

  test.each([0, 3_000, 6_000, 8_500])('BOSH waits, and loses no event (%i ms in)', async (ms) => {
    const { world, desktop } = await signedIn('bosh');
    await world.advance(ms);
    await world.post('/nodes/A/throttle', { seconds: 13, retryAfter, only: 'notifications' });
    for (const state of ['NOT_READY', 'READY', 'LOGOUT']) {
      await world.post('/agents/1002/state', { state });
      await world.advance(1_000);
    }
    await world.advance(60_000);
    expect(desktop.agent('1002')?.state).toBe('LOGOUT');
    expect(desktop.statuses).toEqual(['connecting', 'online']);
    expect(await turnedAway(world)).toHaveLength(1);
  });

  test.each(TRANSPORTS)('%s is not opened again before its time', async (transport) => {
    const { world, desktop } = await signedIn(transport);
    await world.post('/nodes/B/crash');
    await world.post('/nodes/A/throttle', { seconds: 100, retryAfter, only: 'notifications' });
    await world.post('/nodes/A/drop-sessions');
    await world.advance(90_000);
    expect(desktop.state.connection).toMatchObject({
      status: 'waiting',
      active: { health: 'rate-limited' },
    });
    await desktop.until(() => desktop.node);
    expect(await turnedAway(world)).toHaveLength(1);
  });
});

test.each(['seconds', 'none'])('a sign-in waits out a short limit (%s)', async (retryAfter) => {
  const world = await virtualWorld();
  await world.post('/nodes/A/throttle', { seconds: 3, retryAfter });
  expect((await world.desktop().signIn()).node).toBe('A');
  expect((await turnedAway(world)).length).toBe(retryAfter === 'none' ? 2 : 1);
});

test.each([
  ['rest', 'auto'],
  ['notifications', 'websocket'],
  ['notifications', 'bosh'],
] as const)('a long limit on %s is explained at sign-in (%s)', async (only, transport) => {
  const world = await virtualWorld({ release: '12.6' });
  for (const name of 'AB') await world.post(`/nodes/${name}/throttle`, { seconds: 300, only });
  const desktop = world.desktop();
  expect(await desktop.failureOf('signIn', desktop.form({ transport }))).toMatchObject({
    kind: 'rate-limited',
    message: expect.stringContaining('Try again in 5 minutes'),
  });
  expect(await turnedAway(world)).toHaveLength(1);
});

test('a limit that begins at any moment of a sign-in leaves nothing unloaded', async () => {
  const outcomes = new Set<string>();
  for (let ms = 0; ms < 100; ms += 8) {
    const world = await virtualWorld({ release: '12.6' });
    const desktop = world.desktop();
    const signingIn = desktop.start('signIn', desktop.form());
    await world.advance(ms);
    for (const name of 'AB')
      await world.post(`/nodes/${name}/throttle`, { seconds: 20, only: 'rest' });
    const result = await world.drive(signingIn);
    outcomes.add(result.ok ? 'signed in' : result.failure.kind);
    await world.advance(40_000);
    if (!result.ok) await desktop.signIn();
    await desktop.until(() => desktop.state.phoneBooksFeed.status === 'live');
    expect(desktop.state).toMatchObject({ notices: [], teamsFeed: { status: 'live' } });
  }
  expect(outcomes).toEqual(new Set(['rate-limited', 'signed in']));
});

test('a command waits out a second, and runs once', async () => {
  const { world, desktop } = await signedIn('websocket');
  await world.post('/nodes/A/throttle', { seconds: 1 });
  await desktop.run('setState', { state: 'READY' });
  expect((await writesBy(world)).map(({ action }) => action)).toEqual(['LOGIN', 'READY']);
  expect(await turnedAway(world)).toHaveLength(1);
});

test('a 503 with Retry-After is an outage, which is not asked about meanwhile', async () => {
  const { world, desktop } = await signedIn('websocket');
  await world.post('/nodes/A/throttle', { seconds: 120, status: 503, only: 'rest' });
  await desktop.until(() => desktop.node === 'B');
  await desktop.until(() => desktop.state.connection.standby?.health === 'in-service');
  expect(await turnedAway(world)).toHaveLength(1);
});

test('a gadget is told of the limit, and cannot press on', async () => {
  const { world, load, frame, probe } = await gadgetDesk();
  await load([probe]);
  const gadget = await frame();
  await world.post('/nodes/A/throttle', { seconds: 60, only: 'rest' });
  for (let count = 0; count < 3; count++) {
    expect(await gadget.request('/finesse/api/SystemInfo')).toMatchObject({ rc: 429 });
  }
  expect(await turnedAway(world)).toHaveLength(1);
});

test.each(TRANSPORTS)(
  'a 503 with Retry-After on %s is not asked again early',
  async (transport) => {
    const { world, desktop } = await signedIn(transport);
    const outage = { seconds: 120, status: 503, only: 'notifications' };
    for (const name of 'AB') await world.post(`/nodes/${name}/throttle`, outage);
    await world.post('/nodes/A/drop-sessions');
    await world.advance(115_000);
    expect([(await turnedAway(world)).length, desktop.node]).toEqual([1, undefined]);
    await desktop.until(() => desktop.node);
  },
);
