// A 401 in mid-shift: from a firewall, for one command, or for a password that has been changed.
import { describe, expect, test } from 'vitest';
import { signOnAs } from './support/sign-on';
import { refusedPasswords, SUPERVISOR, virtualWorld, type WorldOptions } from './support/world';

const FIREWALL = { answer: 401, realm: 'Firewall' };
const READY = { state: 'READY' } as const;

async function signedIn(options?: WorldOptions) {
  const world = await virtualWorld(options);
  const desktop = await world.desktop().signIn();
  await world.advance(5_000);
  const firewall = async (more = {}) => {
    for (const node of 'AB') {
      await world.post(`/nodes/${node}/fail-requests`, { ...FIREWALL, ...more });
    }
  };
  return { world, desktop, firewall };
}

describe.each(['11.5', '12.6'] as const)('a firewall’s 401 page on %s', (release) => {
  test.each(['a command', 'a health check'])('for 6 s, met by %s, passes', async (what) => {
    const { world, desktop, firewall } = await signedIn({ release });
    await firewall({ seconds: 6 });
    if (what === 'a command') await desktop.failureOf('setState', READY);
    else desktop.moveClock(60_000);
    await world.advance(20_000);
    await desktop.run('setState', READY);
    expect(desktop.patches.some(({ values }) => values.connection?.passwordRefusal)).toBe(false);
    expect(desktop.settings.current.guardedNodes).toEqual([]);
  });
});

test('a firewall’s page that stays is tried twice more, 10 s apart, and then the user is asked', async () => {
  const { world, desktop, firewall } = await signedIn();
  await firewall({ path: '/User/' });
  await desktop.failureOf('setState', READY);
  await world.advance(600_000);
  const times = (await world.requests()).filter(({ status }) => status === 401).map(({ at }) => at);
  expect(times.map((at) => Math.round((at - times[0]) / 1000))).toEqual([0, 10, 20]);
  expect(desktop.state.connection.passwordRefusal?.message).toContain('firewall');

  for (const node of 'AB') await world.post(`/nodes/${node}/restore`);
  await desktop.run('renewPassword', { password: SUPERVISOR.password });
  await desktop.run('setState', READY);
});

test('a firewall before one node only is left for the other', async () => {
  const { world, desktop } = await signedIn();
  await world.post('/nodes/A/fail-requests', FIREWALL);
  await desktop.failureOf('setState', READY);
  await desktop.until(() => desktop.node === 'B');
  const since = desktop.statuses.length;
  await world.advance(600_000);
  expect(desktop.statuses.slice(since)).toEqual([]);
  expect(desktop.state.connection.standby?.health).toBe('unreachable');
});

test('a firewall’s page does not end a single sign-on', async () => {
  const world = await virtualWorld({ auth: 'sso', release: '12.6' });
  const promptSignOn = signOnAs(SUPERVISOR, world.runtime.clock);
  const desktop = world.desktop(SUPERVISOR, undefined, undefined, { promptSignOn });
  await desktop.signIn({ password: '', singleSignOn: true });
  for (const node of 'AB') {
    await world.post(`/nodes/${node}/fail-requests`, { ...FIREWALL, seconds: 6 });
  }
  await desktop.failureOf('setState', READY);
  await world.advance(20_000);
  await desktop.run('setState', READY);
});

test.each([
  ['an agent’s state', 'finesse', '/User/2001'],
  ['an agent’s state', 'proxy', '/User/2001'],
  ['a call', 'finesse', '/Dialogs'],
])('a 401 to %s from %s fails that command alone', async (what, from, path) => {
  const { world, desktop } = await signedIn();
  await world.post('/nodes/A/fail-requests', { path, answer: 401, from });
  for (let tries = 0; tries < 6; tries++) {
    const failure = await (what === 'a call'
      ? desktop.failureOf('makeCall', { number: '4002' })
      : desktop.failureOf('setAgentState', { agentId: '2001', state: 'LOGOUT' }));
    expect(failure.kind).toBe('forbidden');
  }
  expect(desktop.statuses).toEqual(['connecting', 'online']);
});

describe('a password that is changed in mid-shift', () => {
  const change = { password: 'changed' };

  test.each([
    ['directly', {}],
    ['where SystemInfo needs it', { systemInfoNeedsCredentials: true }],
    ['through Cisco’s reverse proxy', { reverseProxy: true }],
  ])('%s is asked for, and the shift goes on', async (_, quirks) => {
    const { world, desktop } = await signedIn({ quirks });
    await world.post('/agents/1001/password', change);
    expect((await desktop.failureOf('setState', READY)).kind).toBe('wrong-password');
    await world.advance(600_000);
    expect(desktop.state.connection).toMatchObject({
      outage: { loss: 'credentials', signOutNotBefore: null },
      passwordRefusal: { kind: 'wrong-password' },
    });

    const typo = await desktop.failureOf('renewPassword', { password: 'chnaged' });
    expect(typo.kind).toBe('wrong-password');
    await world.advance(60_000);
    await desktop.run('renewPassword', change);
    expect(desktop.state.connection).toMatchObject({ status: 'online', passwordRefusal: null });
    await desktop.run('setState', READY);
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.node === 'B');
  });

  test('is not spent by many requests at once', async () => {
    const { world, desktop } = await signedIn({ agents: 20 });
    await world.post('/agents/1001/password', change);
    const results = desktop.agents.flatMap(({ id: agentId }) => [
      desktop.start('setAgentState', { agentId, state: 'LOGOUT' }),
      desktop.start('readAgentDialogs', { agentId }),
    ]);
    await world.advance(60_000);
    expect(await refusedPasswords(world)).toBeLessThanOrEqual(2);
    await desktop.run('renewPassword', change);
    await world.drive(Promise.all(results));
  });

  test('at any moment of a failover does not lock the account', async () => {
    for (let afterMs = 0; afterMs < 400; afterMs += 40) {
      const { world, desktop } = await signedIn({ latencyMs: 10 });
      await world.post('/nodes/A/crash');
      await world.advance(afterMs);
      await world.post('/agents/1001/password', change);
      await world.advance(2_000);
      await desktop.failureOf('setState', READY);
      expect(await refusedPasswords(world), `${afterMs} ms in`).toBeLessThan(5);
      await desktop.run('renewPassword', change);
    }
  });

  test('warns before the try that would lock the account', async () => {
    const { world, desktop } = await signedIn();
    await world.post('/agents/1001/password', change);
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.state.connection.passwordRefusal);
    const refusal = (password: string) => desktop.failureOf('renewPassword', { password });
    for (const password of ['a', 'b']) {
      expect((await refusal(password)).message).not.toContain('One more');
    }
    expect((await refusal('c')).message).toContain('One more');
    expect(await refusedPasswords(world)).toBe(4);
    await desktop.run('renewPassword', change);
  });

  test('ends a watcher’s session, after one refusal', async () => {
    const world = await virtualWorld();
    const watcher = world.desktop(SUPERVISOR, undefined, undefined, { isWatcher: true });
    await watcher.signIn();
    await world.post('/agents/1001/password', change);
    await world.post('/nodes/A/crash');
    await world.advance(600_000);
    expect(watcher.state.session).toMatchObject({ why: { kind: 'wrong-password' } });
    expect(await refusedPasswords(world)).toBe(1);
  });
});
