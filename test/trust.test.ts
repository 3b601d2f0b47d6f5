import { expect, test } from 'vitest';
import type { Desktop } from './support/desktop';
import { realWorld, SUPERVISOR, virtualWorld } from './support/world';

async function consent(desktop: Desktop, changes = {}) {
  const { kind, certificates = [] } = await desktop.failureOf('signIn', desktop.form(changes));
  expect(kind).toBe('untrusted-certificate');
  await desktop.run('trustCertificates', { fingerprints: certificates.map((c) => c.fingerprint) });
  return certificates;
}

test.each(['11.5', '12.6'] as const)(
  'on %s, a bare host name leads to one consent for every node and port, and none in a failover',
  async (release) => {
    const world = await virtualWorld({ tls: true, release });
    const desktop = world.desktop();
    const certificates = await consent(desktop, { server: 'finesse-a.test' });

    expect(certificates.map(({ address }) => address).sort()).toEqual([
      'finesse-a.test:7443',
      'finesse-a.test:8445',
      'finesse-b.test:7443',
      'finesse-b.test:8445',
    ]);
    expect(new Set(certificates.map(({ fingerprint }) => fingerprint)).size).toBe(4);
    expect(certificates[0]).toMatchObject({
      problem: 'It is self-signed.',
      previousFingerprint: null,
    });
    expect((await world.requests()).filter(({ userId }) => userId)).toEqual([]);

    await desktop.signIn({ server: 'finesse-a.test' });
    await world.post('/nodes/A/crash');
    await desktop.until(() => desktop.node === 'B');
    expect(desktop.state.connection.transport).toBe(release === '12.6' ? 'websocket' : 'bosh');
  },
);

test('a changed certificate warns, and gets no password', async () => {
  const before = await virtualWorld({ tls: true });
  const first = before.desktop();
  const [trusted] = await consent(first);

  const world = await virtualWorld({ tls: true });
  const desktop = world.desktop(SUPERVISOR, first.settings);
  const { message, certificates } = await desktop.failureOf('signIn', desktop.form());
  expect(message).toContain('has changed');
  expect(certificates?.[0].previousFingerprint).toBe(trusted.fingerprint);
  expect((await world.requests()).filter(({ userId }) => userId)).toEqual([]);
});

test('a standby that was down at sign-in is put to the user when it returns', async () => {
  const world = await virtualWorld({ tls: true });
  await world.post('/nodes/B/crash');
  const desktop = world.desktop();
  expect(await consent(desktop)).toHaveLength(2);
  await desktop.signIn();

  await world.post('/nodes/B/restore');
  await desktop.until(() => desktop.state.connection.untrusted.length === 2);
  expect(desktop.state.connection.standby?.health).toBe('untrusted');
  const fingerprints = desktop.state.connection.untrusted.map(({ fingerprint }) => fingerprint);
  await desktop.run('trustCertificates', { fingerprints });
  await desktop.until(() => desktop.state.connection.standby?.health === 'in-service');
  await world.post('/nodes/A/crash');
  await desktop.until(() => desktop.node === 'B');
});

test('a notification port is held to the same rule as the REST port', async () => {
  const world = await virtualWorld({ tls: true, release: '12.6' });
  const desktop = world.desktop();
  const { certificates = [] } = await desktop.failureOf('signIn', desktop.form());
  const restOnly = certificates.filter(({ address }) => address.endsWith(':8445'));
  await desktop.run('trustCertificates', { fingerprints: restOnly.map((c) => c.fingerprint) });

  expect((await consent(desktop)).map(({ address }) => address.split(':')[1])).toEqual([
    '7443',
    '7443',
  ]);
  expect((await world.requests()).filter(({ kind }) => kind !== 'rest')).toEqual([]);
});

test('only a certificate that a server presented can be trusted', async () => {
  const desktop = (await virtualWorld()).desktop();
  const failure = await desktop.failureOf('trustCertificates', { fingerprints: ['AA:BB'] });
  expect([failure.kind, desktop.settings.current.pins]).toEqual(['invalid-input', {}]);
});

test.each(['11.5', '12.6'] as const)('HTTPS works over real sockets on %s', async (release) => {
  const world = await realWorld({ tls: true, release });
  const desktop = world.desktop();
  await consent(desktop);
  await desktop.signIn();
  await world.post('/nodes/A/crash');
  await desktop.until(() => desktop.node === 'B');
  expect(desktop.state.connection.active?.url).toMatch(/^https:/);
});

test('the peer that an untrusted server names is not remembered, and gets no password', async () => {
  const world = await virtualWorld({ tls: true });
  const desktop = world.desktop();
  const { certificates = [] } = await desktop.failureOf('signIn', desktop.form());
  const ofPeer = certificates.filter(({ address }) => address.startsWith('finesse-b'));
  await desktop.run('trustCertificates', { fingerprints: ofPeer.map((c) => c.fingerprint) });

  expect(await desktop.run('runDoctor', desktop.form())).toHaveLength(2);
  await world.post('/nodes/A/crash');
  expect((await desktop.failureOf('signIn', desktop.form())).kind).toBe('unreachable');
  expect((await world.requests()).filter(({ userId }) => userId)).toEqual([]);
});
