import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import sample from '../main/storage/samples/settings-v1-snoozes.json';
import { MemorySettings, openSettings } from '../main/storage/settings';
import { scratchFolder } from './support/scratch';
import { OTHER_SUPERVISOR, SUPERVISOR, virtualWorld } from './support/world';

const MINUTE = 60_000;
const MISSED_CALL = { state: 'NOT_READY', reasonCode: 32767 };

/** Snoozes the first alert that `cause` raises at this urgency for 10 minutes, and quits. */
async function snoozedAndClosed(cause: [string, object], urgency: string) {
  const world = await virtualWorld();
  const settings = new MemorySettings();
  const start = (account = SUPERVISOR) => world.desktop(account, settings).signIn();
  const first = await start();
  await world.post(...cause);
  await first.until(() => first.alerts[0]?.urgency === urgency);
  await first.run('snoozeAlert', { alertId: first.alerts[0].id, minutes: 10 });
  const [{ snoozedUntil }] = first.alerts;
  await first.close();
  return { world, start, snoozedUntil };
}

test('a snooze outlasts a restart, ends on time, and is one user’s', async () => {
  const { start, snoozedUntil, world } = await snoozedAndClosed(
    ['/agents/2001/state', MISSED_CALL],
    'warning',
  );
  const colleague = await start(OTHER_SUPERVISOR);
  expect(colleague.alerts).toMatchObject([{ snoozedUntil: null }]);
  await colleague.close();

  const desktop = await start();
  expect(desktop.alerts).toMatchObject([{ snoozedUntil, announce: false }]);
  await desktop.until(() => desktop.alerts[0].announce);
  expect(Math.abs(world.now() - Number(snoozedUntil))).toBeLessThan(2_000);
});

test('a saved snooze does not hide an agent’s next trouble', async () => {
  const { world, start } = await snoozedAndClosed(['/agents/2001/state', MISSED_CALL], 'warning');
  await world.post('/agents/2001/state', { state: 'READY' });
  await world.advance(MINUTE);
  await world.post('/agents/2001/state', MISSED_CALL);
  expect((await start()).alerts).toMatchObject([{ snoozedUntil: null }]);
});

test.each([
  ['critical', true],
  ['warning', false],
])(
  'a queue snoozed as %s stays so when a restart finds it critical: %s',
  async (urgency, stays) => {
    const { start, snoozedUntil } = await snoozedAndClosed(
      ['/queues/11/callers', { count: 5 }],
      urgency,
    );
    const desktop = await start();
    await desktop.until(() => desktop.alerts[0]?.urgency === 'critical');
    expect(desktop.alerts).toMatchObject([{ snoozedUntil: stays ? snoozedUntil : null }]);
  },
);

test('stored snoozes are read whole', async () => {
  const folder = await scratchFolder();
  await writeFile(join(folder, 'settings.json'), JSON.stringify(sample));
  expect((await openSettings(folder)).current.snoozes).toEqual(sample.snoozes);
});
