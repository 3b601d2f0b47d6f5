import { expect, test } from 'vitest';
import { ManagedSettings } from '../main/storage/managed-settings';
import { MemorySettings } from '../main/storage/settings';
import { PROXY, startProxy } from './support/proxy';
import { SUPERVISOR, virtualWorld } from './support/world';

test('REST, notifications and a failover all go through it, with TLS end to end', async () => {
  const world = await virtualWorld({ tls: true });
  const targets = await startProxy(world);
  const desktop = world.desktop();
  const { certificates } = await desktop.failureOf('signIn', desktop.form({ proxy: PROXY }));
  await desktop.run('trustCertificates', {
    fingerprints: certificates.map((each) => each.fingerprint),
  });
  targets.clear();

  await desktop.signIn({ proxy: `http://${PROXY}/` });
  await world.post('/nodes/A/crash');
  await desktop.until(() => desktop.node === 'B');
  await desktop.run('setState', { state: 'READY' });
  expect([...targets].sort()).toEqual([
    'finesse-a.test:7443',
    'finesse-a.test:8445',
    'finesse-b.test:7443',
    'finesse-b.test:8445',
  ]);
});

test.each([
  [407, PROXY, 'wants a password'],
  [403, PROXY, 'will not connect to finesse-a.test:80'],
  [200, 'proxy.test:1', 'The proxy proxy.test:1 cannot be reached'],
  [200, 'proxy.test', 'a host name and a port'],
  [200, `user:secret@${PROXY}`, 'a host name and a port'],
])('status %i at %s is explained, and nothing goes round it', async (status, proxy, words) => {
  const world = await virtualWorld();
  await startProxy(world, status);
  const desktop = world.desktop();
  expect((await desktop.failureOf('signIn', desktop.form({ proxy }))).message).toContain(words);
  expect(await world.requests()).toEqual([]);
});

test('a locked proxy is used whatever the form says, by the doctor too', async () => {
  const world = await virtualWorld();
  const targets = await startProxy(world);
  const settings = new ManagedSettings(new MemorySettings(), {
    proxy: { address: PROXY, locked: true },
  });
  const desktop = world.desktop(SUPERVISOR, settings);
  const [{ findings }] = await desktop.run('runDoctor', desktop.form({ proxy: '' }));
  expect(findings[0].message).toContain('The proxy proxy.test');
  expect(findings.filter(({ verdict }) => verdict === 'failed')).toEqual([]);
  expect(targets).toContain('finesse-a.test:7071');
});
