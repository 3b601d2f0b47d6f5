import { describe, expect, test, vi } from 'vitest';
import { AGENT, END_OF_SHIFT, OTHER_SUPERVISOR, SUPERVISOR } from './support/world';
import { realWorld, refusedPasswords, virtualWorld, writesBy } from './support/world';

describe.each([
  ['cce', '11.5', 'bosh'],
  ['ccx', '11.5', 'bosh'],
  ['cce', '12.6', 'websocket'],
] as const)('on %s %s', (platform, release, transport) => {
  test('a supervisor signs in over real sockets, sees every team, and signs out', async () => {
    const world = await realWorld({ platform, release });
    const desktop = await world.desktop().signIn();

    expect(desktop.state.session).toEqual({ phase: 'signed-in', platform: platform.toUpperCase() });
    expect(desktop.state.connection).toMatchObject({ status: 'online', transport });
    expect(desktop.state.connection.standby?.url).toBe(world.nodes[1].url);
    expect(desktop.user).toMatchObject({ state: 'NOT_READY', extension: '4001' });
    const everyone = (await world.truth()).agents.map(({ id }) => id);
    expect(desktop.agents.map(({ id }) => id).sort()).toEqual(everyone.sort());

    await desktop.run('setState', { state: 'READY' });
    await desktop.run('signOut', { reasonId: END_OF_SHIFT.id });
    expect(desktop.state.session).toEqual({ phase: 'signed-out', why: null });
    expect(desktop.agents).toEqual([]);
    expect(await world.agent('1001')).toMatchObject({
      state: 'LOGOUT',
      reasonCode: END_OF_SHIFT.code,
    });

    await desktop.close();
    const [node] = (await world.truth()).nodes;
    expect(node).toMatchObject({ sessions: [], subscriptions: [], pendingForcedLogouts: [] });
  });
});

test('an agent is sent no teams and no queues', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop(AGENT).signIn();
  expect(desktop.user?.roles).toEqual(['Agent']);
  expect([...desktop.agents, ...desktop.queues]).toEqual([]);
});

test('the form is remembered without its password', async () => {
  const world = await virtualWorld();
  const first = await world.desktop().signIn();
  expect(world.desktop(SUPERVISOR, first.settings).state.signInForm).toMatchObject({
    server: 'http://finesse-a.test:80',
    id: '1001',
    extension: '4001',
  });
  expect(JSON.stringify([first.settings.current, first.patches])).not.toContain('demo-1001');
});

test.each(['11.5', '12.6'] as const)('a password beyond ASCII works on %s', async (release) => {
  const world = await virtualWorld({ release });
  const password = 'pä$$ <wörd> 비밀:&';
  await world.post('/agents/1001/password', { password });
  expect((await world.desktop().signIn({ password })).node).toBe('A');
});

test('a reverse proxy that wants credentials for SystemInfo gets them', async () => {
  const world = await virtualWorld({ quirks: { systemInfoNeedsCredentials: true } });
  expect((await world.desktop().signIn()).node).toBe('A');
});

describe('refusals', () => {
  test('a wrong password is tried once, on one node', async () => {
    const world = await virtualWorld();
    const desktop = world.desktop();
    const form = desktop.form({ password: 'wrong', secondary: world.nodes[1].url });
    expect((await desktop.failureOf('signIn', form)).kind).toBe('wrong-password');
    await world.advance(600_000);
    expect(await refusedPasswords(world)).toBe(1);
  });

  test.each([true, false])(
    'a lockout is named, with announceLockout %s',
    async (announceLockout) => {
      const world = await virtualWorld({ quirks: { announceLockout } });
      const desktop = world.desktop();
      const kinds = [];
      for (const password of ['a', 'b', 'c', 'd', 'e', SUPERVISOR.password]) {
        kinds.push((await desktop.failureOf('signIn', desktop.form({ password }))).kind);
      }
      expect(kinds).toEqual([...Array(4).fill('wrong-password'), 'locked-out', 'locked-out']);
      await world.advance(301_000);
      expect((await desktop.signIn()).node).toBe('A');
    },
  );

  test('a lockout that another desktop caused is named', async () => {
    const world = await virtualWorld();
    const [other, desktop] = [world.desktop(), world.desktop()];
    for (const password of 'abcde') await other.failureOf('signIn', other.form({ password }));
    expect((await desktop.failureOf('signIn', desktop.form())).kind).toBe('locked-out');
  });

  test('an invalid device, refused by a notification with no requestId, names the extension', async () => {
    const world = await virtualWorld();
    const desktop = world.desktop();
    const failure = await desktop.failureOf('signIn', desktop.form({ extension: '9999' }));
    expect(failure).toMatchObject({
      kind: 'invalid-device',
      message: expect.stringContaining('extension'),
    });
    expect(failure.detail).toContain('CF_INVALID_LOGON_DEVICE_SPECIFIED');
    expect(desktop.state.session.phase).toBe('signed-out');
    expect(await writesBy(world)).toHaveLength(1);
  });

  test('an extension in use is busy', async () => {
    const world = await virtualWorld();
    await world.desktop(OTHER_SUPERVISOR).signIn();
    const desktop = world.desktop();
    const failure = await desktop.failureOf('signIn', desktop.form({ extension: '4003' }));
    expect(failure.kind).toBe('device-busy');
  });

  test('a user at another extension is told which, before XMPP is opened', async () => {
    const world = await virtualWorld();
    await world.post('/agents/1001/state', { state: 'READY' });
    const desktop = world.desktop();
    const failure = await desktop.failureOf('signIn', desktop.form({ extension: '4997' }));
    expect(failure.kind).toBe('signed-in-elsewhere');
    expect(failure.message).toContain('4001');
    expect((await world.requests()).filter(({ kind }) => kind !== 'rest')).toEqual([]);
  });

  test.each([
    ['cti-down', 'out-of-service'],
    ['webapp-down', 'out-of-service'],
    ['crash', 'unreachable'],
    ['blackhole', 'unreachable'],
    ['xmpp-down', 'notifications-unavailable'],
  ])('with %s on both nodes, the failure is %s', async (fault, kind) => {
    const world = await virtualWorld();
    for (const node of 'AB') await world.post(`/nodes/${node}/${fault}`);
    const desktop = world.desktop();
    expect((await desktop.failureOf('signIn', desktop.form())).kind).toBe(kind);
  });

  test.each([
    [{ server: 'finesse.invalid' }, 'unreachable', 'cannot be found'],
    [{ server: 'ftp://finesse-a.test' }, 'invalid-server', 'host name'],
    [{ server: 'two words' }, 'invalid-server', 'host name'],
    [{ server: '' }, 'invalid-server', 'host name'],
    [{ allowPlainHttp: false }, 'plain-http', 'not encrypted'],
    [{ password: '' }, 'invalid-input', 'password'],
    [{ extension: ' ' }, 'invalid-input', 'extension'],
    [{ id: '10\r\n01' }, 'invalid-input', 'id'],
  ])('%o is refused as %s before anything is sent', async (changes, kind, words) => {
    const world = await virtualWorld();
    const desktop = world.desktop();
    const failure = await desktop.failureOf('signIn', desktop.form(changes));
    expect(failure.kind).toBe(kind);
    expect(failure.message).toContain(words);
    expect(await world.requests()).toEqual([]);
  });

  test('a redirect is reported, and not followed', async () => {
    const world = await virtualWorld({ quirks: { redirectTo: 'http://finesse-b.test' } });
    const desktop = world.desktop();
    const failure = await desktop.failureOf('signIn', desktop.form());
    expect(failure.kind).toBe('invalid-server');
    expect(failure.message).toContain('finesse-b.test');
    expect((await world.requests()).map(({ node }) => node)).toEqual(['A']);
  });

  test('a command that is refused for a changed password says so', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    await world.post('/agents/1001/password', { password: 'changed' });
    expect((await desktop.failureOf('setState', { state: 'READY' })).kind).toBe('wrong-password');
  });

  test('a password changed during the shift is asked for after one refusal', async () => {
    const world = await virtualWorld();
    const desktop = await world.desktop().signIn();
    await world.post('/agents/1001/password', { password: 'changed' });
    await world.post('/nodes/A/crash');
    await world.advance(600_000);
    expect(desktop.state.connection.passwordRefusal?.kind).toBe('wrong-password');
    expect(await refusedPasswords(world)).toBe(1);
  });
});

describe('the event that confirms a sign-in', () => {
  test.each([
    ['comes before the 202', { confirmation: 'before' }],
    ['comes long after it', { notificationDelayMs: 20_000 }],
    ['never comes', { confirmation: 'never' }],
    ['has no requestId', { echoRequestId: false }],
  ] as const)('%s', async (_name, quirks) => {
    const world = await virtualWorld({ quirks });
    const startedAt = world.now();
    const desktop = await world.desktop().signIn();
    expect(world.now() - startedAt).toBeLessThan(1_500);
    await world.advance(60_000);
    expect(desktop.user?.state).toBe('NOT_READY');
    expect((await writesBy(world)).map(({ action }) => action)).toEqual(['LOGIN']);
  });
});

test('a sign-in can be cancelled at any moment, and tried again', async () => {
  const world = await virtualWorld({ latencyMs: 10 });
  const desktop = world.desktop();
  for (let elapsedMs = 0; elapsedMs < 400; elapsedMs += 15) {
    const attempt = desktop.start('signIn', desktop.form());
    await world.advance(elapsedMs);
    await desktop.run('disconnect', {});
    expect(await world.drive(attempt)).toSatisfy((r) => r.ok || r.failure.kind === 'cancelled');
    expect(desktop.state).toMatchObject({ session: { phase: 'signed-out' }, user: null });
    expect(await desktop.close()).toEqual({ timers: 0, sockets: 0 });
  }
  expect((await desktop.signIn()).node).toBe('A');
});

describe('behind a proxy that wants the password for SystemInfo', () => {
  const options = { quirks: { systemInfoNeedsCredentials: true } };

  test('each typo costs one try, although both nodes are asked', async () => {
    const world = await virtualWorld(options);
    const desktop = world.desktop();
    for (const password of 'abcd') {
      await desktop.failureOf('signIn', desktop.form({ password, secondary: world.nodes[1].url }));
    }
    expect((await desktop.signIn()).node).toBe('A');
  });

  test.each([0, 8_000, 16_000])(
    'a password changed %i ms in does not lock the account',
    async (afterMs) => {
      const world = await virtualWorld(options);
      const desktop = await world.desktop().signIn();
      await world.advance(afterMs);
      await world.post('/agents/1001/password', { password: 'changed' });
      await world.advance(60_000);
      expect(desktop.state.connection.passwordRefusal?.kind).toBe('wrong-password');
      expect((await world.requests()).filter((r) => r.status === 401 && r.userId)).toHaveLength(1);
    },
  );
});

test('the transient LOGIN state is no confirmation', async () => {
  const world = await virtualWorld({ quirks: { refuseLogins: 1, confirmation: 'never' } });
  const desktop = world.desktop();
  const signingIn = desktop.start('signIn', desktop.form());
  await world.advance(500);
  const [{ requestId }] = await writesBy(world);
  for (const data of [
    '<user><loginId>1001</loginId><state>LOGIN</state></user>',
    '<apiErrors><apiError><errorType>Invalid Device</errorType></apiError></apiErrors>',
  ]) {
    const payload = `<Update><data>${data}</data><requestId>${requestId}</requestId></Update>`;
    await world.post('/nodes/A/publish', { node: '/finesse/api/User/1001', payload });
    await world.advance(50);
  }
  expect(await world.drive(signingIn)).toMatchObject({ failure: { kind: 'invalid-device' } });
});

describe('over TLS, with twenty teams', () => {
  async function signInFarAway() {
    const world = await virtualWorld({ tls: true, agents: 1_000, latencyMs: 100 });
    const first = world.desktop();
    const { certificates } = await first.failureOf('signIn', first.form());
    await first.run('trustCertificates', { fingerprints: certificates.map((c) => c.fingerprint) });
    const desktop = world.desktop(SUPERVISOR, first.settings);
    return { world, desktop };
  }

  test('the reads share 24 sockets', async () => {
    const { desktop } = await signInFarAway();
    const opened = vi.spyOn(desktop.sockets, 'add');
    await desktop.signIn();
    expect(desktop.agents.length).toBeGreaterThanOrEqual(1_000);
    const [rest, xmpp, standby] = [24, 6, 1];
    expect(opened.mock.calls.length).toBeLessThanOrEqual(rest + xmpp + standby);
  });

  test('BOSH is opened beside the read of the user, and every team is read at once', async () => {
    const { world, desktop } = await signInFarAway();
    await desktop.signIn({ transport: 'bosh' });
    const requests = await world.requests();
    const user = requests.find(({ path }) => path === '/finesse/api/User/1001');
    const bosh = requests.find(({ kind }) => kind === 'bosh');
    expect(bosh.at).toBe(user.at);
    const teams = requests.filter(({ path }) => path?.startsWith('/finesse/api/Team/'));
    expect(teams.map(({ at }) => at)).toEqual(Array(20).fill(teams[0].at));
  });
});

test.each([
  ['a wrong password', { password: 'wrong' }],
  ['a user who is signed in on another phone', { extension: '4009' }],
])('the stream that was opened early never authenticates for %s', async (_name, mistake) => {
  const world = await virtualWorld();
  await world.desktop().signIn();
  const before = (await world.requests()).length;
  const desktop = world.desktop();
  await desktop.failureOf('signIn', desktop.form({ ...mistake, transport: 'bosh' }));
  await world.advance(1_000);
  const kinds = (await world.requests()).slice(before).map(({ kind }) => kind);
  expect(kinds).toContain('bosh');
  expect(kinds).not.toContain('xmpp-auth');
});
