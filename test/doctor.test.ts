import type { NodeReport } from '@common/model/doctor';
import { expect, test } from 'vitest';
import { refusedPasswords, virtualWorld, writesBy } from './support/world';

/** The first step that was not fine, for each node. */
const firstTrouble = (reports: NodeReport[]) =>
  reports.map(({ findings }) => {
    const trouble = findings.find(({ verdict }) => verdict === 'failed' || verdict === 'skipped');
    return trouble ? `${trouble.step} ${trouble.verdict}` : 'well';
  });

test.each([
  ['restore', 'well'],
  ['crash', 'port failed'],
  ['blackhole', 'system-info failed'],
  ['webapp-down', 'system-info failed'],
  ['cti-down', 'system-info failed'],
  ['xmpp-down', 'notifications failed'],
])('with %s on B, the doctor finds B %s', async (fault, expected) => {
  const world = await virtualWorld();
  await world.post(`/nodes/B/${fault}`);
  const desktop = world.desktop();
  expect(firstTrouble(await desktop.run('runDoctor', desktop.form()))).toEqual(['well', expected]);
  expect(await writesBy(world)).toEqual([]);
});

test('a wrong password is tried on one node only', async () => {
  const world = await virtualWorld();
  const desktop = world.desktop();
  const reports = await desktop.run('runDoctor', desktop.form({ password: 'wrong' }));
  expect(firstTrouble(reports)).toEqual(['credentials failed', 'credentials skipped']);
  expect(await refusedPasswords(world)).toBe(1);
});

test('XMPP is not opened for a user who is signed in', async () => {
  const world = await virtualWorld();
  await world.post('/agents/1001/state', { state: 'READY' });
  const desktop = world.desktop();
  const reports = await desktop.run('runDoctor', desktop.form());
  expect(firstTrouble(reports)).toEqual(['notifications skipped', 'notifications skipped']);
  expect((await world.requests()).filter(({ kind }) => kind !== 'rest')).toEqual([]);
});

test('a bad name, an unknown certificate and a wrong clock are each named', async () => {
  const secure = (await virtualWorld({ tls: true })).desktop();
  const unnamed = await secure.run('runDoctor', secure.form({ server: 'finesse.invalid' }));
  expect(firstTrouble(unnamed)).toEqual(['name failed']);
  const untrusted = await secure.run('runDoctor', secure.form());
  expect(firstTrouble(untrusted)).toEqual(['certificate failed', 'certificate failed']);
  expect(untrusted[1].findings[2].message).toMatch(
    /finesse-b\.test:8445.*SHA-256 ([\dA-F]{2}:){31}/,
  );

  const skewed = (await virtualWorld({ quirks: { clockOffsetMs: 7_000 } })).desktop();
  const [{ findings }] = await skewed.run('runDoctor', skewed.form());
  expect(findings[4]).toMatchObject({
    verdict: 'warning',
    message: expect.stringContaining('7.0 s ahead'),
  });
});
