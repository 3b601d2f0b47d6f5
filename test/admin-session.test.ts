import { describe, expect, test } from 'vitest';
import { ManagedSettings } from '../main/storage/managed-settings';
import { MemorySettings } from '../main/storage/settings';
import { administering, adminWorld } from './support/admin';
import { PROXY, startProxy } from './support/proxy';
import { refusedPasswords, SUPERVISOR } from './support/world';

const REASONS = { kind: 'notReadyReasons' } as const;

describe('signing in', () => {
  test('needs no phone, keeps the password to itself, and ends on request', async () => {
    const { desktop, form, world } = await administering();
    const session = await desktop.run('adminSession', {});
    expect(session).toEqual({
      id: 'admin',
      node: 'http://finesse-a.test',
      platform: 'CCE',
      isRecent: false,
      primaryHosts: ['finesse-a.test', 'finesse-a'],
      primaryWasDown: false,
    });
    expect(desktop.state.session.phase).toBe('signed-out');
    const kept = [desktop.settings.current, desktop.patches, desktop.log, session];
    expect(JSON.stringify(kept)).not.toContain(form.password);

    await desktop.run('adminSignOut', {});
    const before = await world.requests();
    expect(await desktop.run('adminSession', {})).toBeNull();
    expect((await desktop.failureOf('adminList', REASONS)).kind).toBe('signed-out');
    expect(await world.requests()).toEqual(before);
  });

  test('ends with the phone session', async () => {
    const { desktop } = await administering();
    await desktop.signIn();
    expect(await desktop.run('adminSession', {})).not.toBeNull();
    await desktop.run('disconnect', {});
    expect(await desktop.run('adminSession', {})).toBeNull();
  });

  test.each(['cce', 'ccx'] as const)(
    'at the secondary on %s, writes go to the primary',
    async (platform) => {
      const { desktop, form, world, save, writes } = await adminWorld({ platform });
      await desktop.run('adminSignIn', { ...form, server: world.nodes[1].url });
      await save(REASONS, { label: 'Fire drill', code: '77' });
      expect(await writes()).toMatchObject([{ node: 'A', status: 200 }]);
    },
  );

  test('a secondary that hides its primary says so', async () => {
    const { desktop, form, world } = await adminWorld({ quirks: { sameHostTwice: true } });
    const failure = await desktop.failureOf('adminSignIn', { ...form, server: world.nodes[1].url });
    expect(failure.message).toMatch(/primary node’s address/);
  });

  test('a primary that is out of service will do', async () => {
    const { desktop, form, world } = await adminWorld();
    await world.post('/nodes/A/cti-down');
    expect(await desktop.run('adminSignIn', form)).toMatchObject({ primaryWasDown: false });
  });

  test('a host that cannot exist is refused before anything is sent', async () => {
    const { desktop, form, world } = await adminWorld();
    for (const typed of [{ server: '-..' }, { secondary: '-..' }]) {
      expect((await desktop.failureOf('adminSignIn', { ...form, ...typed })).kind).toBe(
        'invalid-server',
      );
    }
    expect(await world.requests()).toEqual([]);
  });

  test.each([false, true])(
    'a wrong password costs one try (behind a proxy: %s)',
    async (proxied) => {
      const { desktop, form, world } = await adminWorld({
        quirks: { systemInfoNeedsCredentials: proxied },
      });
      for (let count = 0; count < 4; count++) {
        const failure = await desktop.failureOf('adminSignIn', { ...form, password: 'wrong' });
        expect(failure.kind).toBe('wrong-password');
      }
      expect((await desktop.failureOf('adminSignIn', { ...form, password: '' })).kind).toBe(
        'invalid-input',
      );
      await world.advance(60_000);
      await desktop.run('adminSignIn', form);
    },
  );

  test('the fifth wrong password is reported as a lockout', async () => {
    const { desktop, form } = await adminWorld({ quirks: { announceLockout: false } });
    const kinds = [];
    for (let count = 0; count < 5; count++) {
      kinds.push((await desktop.failureOf('adminSignIn', { ...form, password: 'wrong' })).kind);
    }
    expect(kinds.slice(3)).toEqual(['wrong-password', 'locked-out']);
  });

  test('a supervisor’s account is refused', async () => {
    const { desktop, form } = await adminWorld();
    const failure = await desktop.failureOf('adminSignIn', { ...form, ...SUPERVISOR });
    expect(failure.message).toMatch(/not a supervisor’s/);
  });

  test('a refusal mid-session ends it, and what was waiting is not sent', async () => {
    const { desktop, world, lockOut } = await administering();
    await lockOut();
    const waiting = Array.from({ length: 6 }, () => desktop.start('adminList', REASONS));
    for (const result of await world.drive(Promise.all(waiting))) {
      expect(result).toMatchObject({ failure: { kind: 'locked-out' } });
    }
    expect(await refusedPasswords(world)).toBe(6);
    expect(await desktop.run('adminSession', {})).toBeNull();
  });

  test('plain HTTP needs consent, and a redirect is not followed', async () => {
    const { desktop, form, world } = await adminWorld({
      quirks: { redirectTo: 'http://finesse-b.test' },
    });
    const plain = await desktop.failureOf('adminSignIn', { ...form, allowPlainHttp: false });
    expect(plain.kind).toBe('plain-http');
    expect(await world.requests()).toEqual([]);
    expect((await desktop.failureOf('adminSignIn', form)).kind).toBe('invalid-server');
    expect(await world.requests()).toMatchObject([{ node: 'A' }]);
  });

  test('nothing is sent to either node until its certificate is trusted', async () => {
    const { desktop, form, world } = await adminWorld({ tls: true });
    const trust = ({ certificates = [] }: { certificates?: { fingerprint: string }[] }) =>
      desktop.run('trustCertificates', { fingerprints: certificates.map((c) => c.fingerprint) });
    const failure = await desktop.failureOf('adminSignIn', form);
    expect(await world.requests()).toEqual([]);
    await trust(failure);
    await desktop.run('adminSignIn', form);

    const [, { systemInfo }] = await desktop.run('adminDiagnostics', {});
    expect((await world.requests()).filter(({ node }) => node === 'B')).toEqual([]);
    await trust(systemInfo.ok ? {} : systemInfo.failure);
    expect((await desktop.run('adminDiagnostics', {}))[1].systemInfo.ok).toBe(true);
  });
});

describe('the machine’s policy', () => {
  test('rules out another server before anything is sent', async () => {
    const { desktop, form, world } = await adminWorld({}, ([server]) => ({
      servers: { server, allowPlainHttp: true, locked: true },
    }));
    const failure = await desktop.failureOf('adminSignIn', { ...form, server: world.nodes[1].url });
    expect(failure.message).toMatch(/has fixed the servers/);
    expect(await world.requests()).toEqual([]);
    await desktop.run('adminSignIn', form);
  });

  test('withholds consent to plain HTTP, whatever the form says', async () => {
    const { desktop, form } = await adminWorld({}, ([server]) => ({
      servers: { server, locked: true },
    }));
    expect((await desktop.failureOf('adminSignIn', form)).kind).toBe('plain-http');
  });

  test('names the other node, where SystemInfo does not', async () => {
    const { desktop, form } = await adminWorld(
      { quirks: { sameHostTwice: true } },
      ([server, secondary]) => ({
        servers: { server, secondary, allowPlainHttp: true, locked: true },
      }),
    );
    await desktop.run('adminSignIn', form);
    expect((await desktop.run('adminDiagnostics', {}))[1].node).toBe('http://finesse-b.test');
  });

  test.each([
    [PROXY, {}],
    ['', { proxy: { address: PROXY, locked: true } }],
  ])('with “%s” typed and %j, the proxy is used', async (proxy, policy) => {
    const { desktop, form, world } = await adminWorld({}, () => policy);
    const targets = await startProxy(world);
    await desktop.run('adminSignIn', { ...form, proxy });
    await desktop.run('adminDiagnostics', {});
    expect([...targets]).toEqual(['finesse-a.test:80', 'finesse-b.test:80']);
  });

  test('decides which certificates are trusted', async () => {
    const { desktop, form, world } = await adminWorld({ tls: true }, () => ({
      certificates: { pins: {}, locked: true },
    }));
    const [{ address, fingerprint }] =
      (await desktop.failureOf('adminSignIn', form)).certificates ?? [];
    expect(
      (await desktop.failureOf('trustCertificates', { fingerprints: [fingerprint] })).kind,
    ).toBe('forbidden');
    const certificates = { pins: { [address]: fingerprint }, locked: true };
    await world
      .desktop(SUPERVISOR, new ManagedSettings(new MemorySettings(), { certificates }))
      .run('adminSignIn', form);
  });
});

describe('while the primary is down', () => {
  test.each(['crash', 'blackhole', 'webapp-down'])(
    'by %s, diagnostics open through the secondary',
    async (fault) => {
      const { desktop, form, world, refusal, save } = await adminWorld();
      const secondary = world.nodes[1].url;
      await world.post(`/nodes/A/${fault}`);
      expect((await desktop.failureOf('adminSignIn', form)).message).toMatch(/enter the secondary/);
      for (const typed of [{ secondary }, { server: secondary }]) {
        expect(await desktop.run('adminSignIn', { ...form, ...typed })).toMatchObject({
          node: 'http://finesse-a.test',
          primaryWasDown: true,
        });
        expect(await desktop.run('adminDiagnostics', {})).toMatchObject([
          { systemInfo: { ok: false } },
          { systemInfo: { ok: true }, portal: { performance: { ok: true } } },
        ]);
      }
      const reason = { label: 'Fire drill', code: '77' };
      expect((await refusal(REASONS, reason)).message).toContain('finesse-a');
      await world.post('/nodes/A/restore');
      await save(REASONS, reason);
    },
  );

  test('the secondary is remembered from a phone session', async () => {
    const { desktop, form, world } = await adminWorld();
    await desktop.signIn();
    await desktop.run('disconnect', {});
    await world.post('/nodes/A/crash');
    expect(await desktop.run('adminSignIn', form)).toMatchObject({ primaryWasDown: true });
  });

  test('a wrong password is still refused, for one try', async () => {
    const { desktop, form, world } = await adminWorld();
    await world.post('/nodes/A/crash');
    const typed = { ...form, server: world.nodes[1].url, password: 'wrong' };
    expect((await desktop.failureOf('adminSignIn', typed)).kind).toBe('wrong-password');
    expect(await refusedPasswords(world)).toBe(1);
  });

  test('a node of another cluster does not stand in for it', async () => {
    const { desktop, form } = await adminWorld();
    const typed = { ...form, server: 'http://elsewhere.test', secondary: form.server };
    expect((await desktop.failureOf('adminSignIn', typed)).message).toMatch(/does not name it/);
  });
});

describe('diagnostics', () => {
  test('spend one try on a password that is no longer taken', async () => {
    const { desktop, world, lockOut } = await administering();
    await lockOut();
    expect((await desktop.failureOf('adminDiagnostics', {})).kind).toBe('locked-out');
    expect(await refusedPasswords(world)).toBe(6);
  });

  test('give both nodes’ SystemInfo, version and figures', async () => {
    const { desktop, world } = await administering({ quirks: { clockOffsetMs: 90_000 } });
    await world.post('/nodes/B/cti-down');
    const [primary, secondary] = await desktop.run('adminDiagnostics', {});
    const including = (name: string, value: unknown) => expect.arrayContaining([{ name, value }]);
    expect(primary).toMatchObject({
      systemInfo: {
        value: { inService: true, facts: including('Clock, against this computer', '90 s ahead') },
      },
      portal: {
        version: { value: [{ value: expect.stringContaining('11.5') }] },
        performance: {
          value: expect.arrayContaining([
            { name: 'Signed in now', value: '8 agents' },
            { name: 'Longest time to answer a request', value: '640 ms (unit assumed)' },
            {
              name: 'Heap memory in use',
              value: expect.stringMatching(/^\d{3} MB .*unit assumed/),
            },
          ]),
        },
      },
    });
    expect(JSON.stringify(primary)).not.toMatch(/IN_SERVICE|UCCE|NON_SSO|Tomcat\//);
    expect(secondary).toMatchObject({
      node: 'http://finesse-b.test',
      systemInfo: { value: { inService: false } },
      portal: { performance: { ok: true } },
    });
  });

  test('a node or a call that fails leaves the rest', async () => {
    const { desktop, world } = await administering({ quirks: { productVersion: false } });
    await world.post('/nodes/B/blackhole');
    expect(await desktop.run('adminDiagnostics', {})).toMatchObject([
      { portal: { version: { failure: { kind: 'not-found' } }, performance: { ok: true } } },
      { systemInfo: { failure: { kind: 'unreachable' } }, portal: null },
    ]);
  });
});

test('in the demo, a change shows at the next sign-in, on the same simulator', async () => {
  const { desktop, world, save } = await adminWorld({
    addresses: undefined,
    separateNotificationPort: false,
  });
  let stops = 0;
  const simulator = { firstLine: Promise.resolve(world.announcement), stop: () => stops++ };
  await world.drive(desktop.desk.startDemo(() => simulator, 'supervisor'));
  await desktop.run('adminSignInToDemo', {});
  await save({ kind: 'wrapUpReasons' }, { label: 'Compliment' });
  expect(desktop.state.wrapUpReasons).not.toContain('Compliment');

  await desktop.run('rejoinDemo', { role: 'agent' });
  expect(desktop.user?.id).toBe('1002');
  expect(desktop.state.wrapUpReasons).toContain('Compliment');
  expect((await world.agent('1001')).state).toBe('LOGOUT');
  expect(stops).toBe(0);

  await desktop.run('ringDemo', { kind: 'call' });
  await desktop.until(() => desktop.dialogs.length);
  expect((await desktop.failureOf('rejoinDemo', { role: 'agent' })).message).toMatch(/call first/);
  await desktop.run('disconnect', {});
  expect(stops).toBe(1);
});
