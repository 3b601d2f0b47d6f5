import { expect, test } from 'vitest';
import { keepJournal } from '../main/desk/journal';
import { AGENT, virtualWorld } from './support/world';

test('the log and the bundle tell of a failover, and hold no password and no call variable', async () => {
  const world = await virtualWorld();
  const desktop = world.desktop(AGENT);
  keepJournal(desktop.store, (line) => desktop.log.push(line));
  await desktop.signIn();
  await world.post(`/agents/${AGENT.id}/call`, { variables: { callVariable1: 'card 4111' } });
  await desktop.until(() => desktop.dialogs.length);
  const variables = [{ name: 'user.nonesuch', value: 'card 4111' }];
  await desktop.failureOf('updateCallData', { dialogId: desktop.dialogs[0].id, variables });
  await world.post('/nodes/A/crash');
  await desktop.until(() => desktop.node === 'B');

  await desktop.run('sendLog', {});
  const [upload] = await world.get('/client-logs');
  const { file } = await desktop.run('saveSupportBundle', {});
  expect(JSON.parse(file.text)).toMatchObject({
    connection: { active: { name: 'B' } },
    rows: { dialogs: 1 },
  });
  for (const text of [JSON.stringify(upload), file.text]) {
    expect(text).toMatch(/Session: signed-in.*updateCallData failed.*Lost http:..finesse-a.test/s);
    expect(text).not.toMatch(new RegExp(`4111\\b|${AGENT.password}|Basic `));
  }
});

test('a log past Finesse’s limit is sent from its end, as text', async () => {
  const world = await virtualWorld();
  const desktop = await world.desktop().signIn();
  for (let line = 0; line < 3_000; line++) desktop.log.push(`${line} <&>\0 ${'x'.repeat(500)}`);
  await desktop.run('sendLog', {});
  const [{ logData }] = await world.get('/client-logs');
  expect(logData.length).toBeGreaterThan(950_000);
  expect(logData).toMatch(/^Floorwatch \d.*\n2999 <&> x+$/s);
});

test('the bundle can be saved by someone who cannot sign in', async () => {
  const desktop = (await virtualWorld()).desktop();
  const mobileAgent = { mode: 'CALL_BY_CALL', dialNumber: '2025550142' } as const;
  await desktop.failureOf('signIn', desktop.form({ password: 'mistyped', mobileAgent }));
  const { file } = await desktop.run('saveSupportBundle', {});
  expect(file.text).toContain('signIn failed: wrong-password');
  expect(file.text).not.toMatch(/mistyped|2025550142/);
  expect((await desktop.failureOf('sendLog', {})).kind).toBe('offline');
});
