import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unpack } from '@common/packed';
import { describe, expect, test } from 'vitest';
import type { HistoryFile } from '../main/storage/history/operations';
import { openManagedSettings } from '../main/storage/managed-settings';
import { MemorySettings } from '../main/storage/settings';
import { scratchHistory } from './support/history';
import { compareHistory } from './support/history-truth';
import { scratchFolder } from './support/scratch';
import { OTHER_SUPERVISOR, SUPERVISOR, virtualWorld, type WorldOptions } from './support/world';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

async function workstation(options?: WorldOptions) {
  const history = await scratchHistory();
  const world = await virtualWorld(options);
  const startedAt = world.now();
  type Desktop = ReturnType<typeof world.desktop>;
  const recording = async (desktop: Desktop) => {
    await desktop.signIn();
    await desktop.until(() => desktop.state.history.status === 'recording');
    return desktop;
  };
  return {
    history,
    world,
    startedAt,
    recording,
    start: (settings = new MemorySettings(), account = SUPERVISOR) =>
      recording(world.desktop(account, settings, history)),
    async spend(state: string, ms: number) {
      await world.post('/agents/2001/state', { state });
      await world.advance(ms);
    },
    /** One agent's spells around `at`, as states and whole seconds. */
    async spells(desktop: Desktop, at = world.serverNow()) {
      const of = { type: 'agent', id: '2001' } as const;
      const period = { from: at - DAY, to: at + DAY };
      const { agents } = unpack(await desktop.run('readTimeline', { of, period }));
      return (agents[0]?.spells ?? []).map(
        ({ state, from, to }) => `${state} ${Math.round((to - from) / 1000)}`,
      );
    },
  };
}

describe.each([-HOUR, -7_000, HOUR, -400 * DAY, 400 * DAY])('a clock set by %i ms', (byMs) => {
  test.each(['workstation', 'server', 'both'])('on the %s changes no spell', async (whose) => {
    const { world, start, spend, spells } = await workstation();
    await world.post('/agents/2001/state', { state: 'NOT_READY' });
    const desktop = await start();
    await world.advance(2_000);
    await spend('READY', 6_000);
    if (whose !== 'server') desktop.moveClock(byMs);
    if (whose !== 'workstation') world.moveServerClock(byMs);
    await spend('NOT_READY', 40_000);
    await spend('READY', 5_000);
    expect(await spells(desktop)).toEqual(['NOT_READY 2', 'READY 6', 'NOT_READY 40', 'READY 5']);
  });

  test('during an outage changes no spell', async () => {
    const { world, start, spend, spells } = await workstation();
    const desktop = await start();
    await spend('NOT_READY', 2_000);
    await spend('READY', 6_000);
    await spend('NOT_READY', 1_000);
    desktop.cable.cut();
    await desktop.until(() => desktop.state.connection.outage);
    desktop.moveClock(byMs);
    world.moveServerClock(byMs);
    await world.advance(60_000);
    desktop.cable.plugged = true;
    await desktop.until(() => desktop.node);
    await world.advance(3_000);
    await spend('READY', 5_000);
    const recorded = await spells(desktop);
    expect([recorded.includes('READY 6'), recorded.at(-1)]).toEqual([true, 'READY 5']);
  });
});

test.each([false, true])('a clock set back between shifts writes over nothing', async (both) => {
  const { world, start, recording, spend, spells } = await workstation();
  const desktop = await start();
  await spend('NOT_READY', 1_000);
  await spend('READY', 120_000);
  await desktop.run('disconnect', {});
  world.moveServerClock(-60_000);
  if (both) desktop.moveClock(-60_000);
  await spend('NOT_READY', 1_000);
  await recording(desktop);
  await world.advance(10_000);
  expect((await spells(desktop)).slice(-2)).toEqual(['READY 120', 'NOT_READY 10']);
});

test('clocks set forward prune nothing: one before sign-in, or both after it', async () => {
  const { world, start, recording, spend, spells } = await workstation();
  const desktop = await start();
  await spend('NOT_READY', 1_000);
  await spend('READY', 6_000);
  for (const move of [desktop.moveClock, world.moveServerClock]) {
    await desktop.run('disconnect', {});
    move(400 * DAY);
    await recording(desktop);
    await desktop.run('setPreferences', { historyDays: desktop.state.preferences.historyDays + 1 });
    await desktop.run('disconnect', {});
    move(-400 * DAY);
  }
  await spend('NOT_READY', 1_000);
  await recording(desktop);
  for (const move of [desktop.moveClock, world.moveServerClock]) move(400 * DAY);
  await world.advance(HOUR + 1_000);
  expect(await spells(desktop)).toContain('READY 6');
});

test.each([
  ['confirmed', 0],
  ['in use for a week', 8 * DAY],
])('a date a year ahead on every clock prunes nothing until it is %s', async (_name, laterMs) => {
  const { world, start, recording, spend, spells, startedAt } = await workstation();
  const desktop = await start();
  await spend('NOT_READY', 1_000);
  await spend('READY', 6_000);
  const signInAfter = async (ms: number) => {
    await world.advance(3_000);
    await desktop.run('disconnect', {});
    for (const move of [desktop.moveClock, world.moveServerClock]) move(ms);
    await recording(desktop);
  };
  await signInAfter(365 * DAY);
  await signInAfter(DAY);
  await desktop.run('setPreferences', { historyDays: 60 });
  expect(desktop.state.history).toEqual({ status: 'recording', pruningHold: 'doubtful-date' });
  expect(await spells(desktop, startedAt)).toContain('READY 9');

  await (laterMs ? signInAfter(laterMs) : desktop.run('confirmRetention', {}));
  expect(desktop.state.history).toEqual({ status: 'recording' });
  expect(await spells(desktop, startedAt)).toEqual([]);
});

describe('a record from 40 days ago', () => {
  async function withOldRecord() {
    const station = await workstation();
    const { world, start, spend, spells, startedAt } = station;
    const desktop = await start();
    await spend('READY', 5_000);
    await desktop.close();
    world.moveServerClock(40 * DAY);
    const startLater = (settings: MemorySettings, account = SUPERVISOR) => {
      const later = world.desktop(account, settings, station.history);
      later.moveClock(40 * DAY);
      return station.recording(later);
    };
    const isKept = async (by: typeof desktop) => (await spells(by, startedAt)).length > 0;
    return { startLater, isKept, server: world.nodes[0].url };
  }

  test('goes by the default retention', async () => {
    const { startLater, isKept } = await withOldRecord();
    expect(await isKept(await startLater(new MemorySettings()))).toBe(false);
  });

  test('outlasts another user’s choice', async () => {
    const { startLater, isKept } = await withOldRecord();
    const settings = new MemorySettings();
    await settings.update({ preferences: { ...settings.current.preferences, historyDays: 365 } });
    const other = await startLater(settings, OTHER_SUPERVISOR);
    await other.run('setPreferences', { historyDays: 1 });
    await other.close();
    expect(await isKept(await startLater(settings))).toBe(true);
  });

  test.each([
    [OTHER_SUPERVISOR.id, 1, true],
    [OTHER_SUPERVISOR.id, 35, true],
    [OTHER_SUPERVISOR.id, 30, false],
    [SUPERVISOR.id, 35, false],
  ])('after an upgrade from %s’s %i days is kept: %s', async (id, historyDays, kept) => {
    const { startLater, isKept, server } = await withOldRecord();
    const folder = await scratchFolder();
    const earlier = { version: 1, signIn: { server, id }, preferences: { historyDays } };
    await writeFile(join(folder, 'settings.json'), JSON.stringify(earlier));
    const open = () => openManagedSettings(folder, join(folder, 'policy.json'));
    await (await startLater(await open())).close();
    expect(await isKept(await startLater(await open()))).toBe(kept);
  });

  const YEAR = '{ "version": 1, "preferences": { "ring": true, "historyDays": 365 } }';

  test.each([
    ['a dropped comma', 'settings.json', YEAR.replace('true,', 'true')],
    ['a misspelt section', 'settings.json', YEAR.replace('preferences', 'prefs')],
    ['a repeated section', 'settings.json', YEAR.replace(/}$/, ', "preferences": {} }')],
    ['a newer release’s file', 'settings.json', '{ "version": 2 }'],
    ['a faulty policy', 'policy.json', '{ "version": 1, "colour": "red" }'],
  ])('outlasts %s', async (_name, file, text) => {
    const { startLater, isKept } = await withOldRecord();
    const folder = await scratchFolder();
    await writeFile(join(folder, file), text);
    const desktop = await startLater(
      await openManagedSettings(folder, join(folder, 'policy.json')),
    );
    expect(await isKept(desktop)).toBe(true);
    await desktop.run('setPreferences', { historyDays: 7 });
    expect(await isKept(desktop)).toBe(false);
  });

  test('outlasts the repair of a file that lost the retention, until that is confirmed', async () => {
    const { startLater, isKept } = await withOldRecord();
    const folder = await scratchFolder();
    const open = () => openManagedSettings(folder, join(folder, 'policy.json'));
    await writeFile(join(folder, 'settings.json'), YEAR.slice(0, -5));
    await (await startLater(await open())).close();
    const repaired = await open();
    expect([repaired.problem, repaired.current.preferences.historyDays]).toEqual([null, 36]);
    const desktop = await startLater(repaired);
    expect(desktop.state.history).toEqual({ status: 'recording', pruningHold: 'unconfirmed' });
    expect(await isKept(desktop)).toBe(true);
    await desktop.run('confirmRetention', {});
    expect([desktop.state.history, await isKept(desktop)]).toEqual([
      { status: 'recording' },
      false,
    ]);
    expect(await readFile(join(folder, 'settings.json'), 'utf8')).toContain('1001@finesse-a.test');
  });
});

test('a second copy that comes and goes costs the first nothing', async () => {
  const { world, start } = await workstation({ traffic: true, agents: 24 });
  const first = await start();
  const from = world.now();
  await world.advance(60_000);
  const second = await start();
  await world.advance(60_000);
  await second.close();
  await world.advance(60_000);
  const { faults, recordedMs } = await compareHistory(world, first, { from });
  expect(faults).toEqual([]);
  expect(recordedMs).toBeGreaterThanOrEqual(first.agents.length * 180_000);
});

test('after one copy erases the history and leaves, the other goes on recording', async () => {
  const { world, start, spend, spells } = await workstation();
  const first = await start();
  await spend('READY', 30_000);
  const second = await start();
  await second.run('deleteHistory', {});
  await second.close();
  await world.advance(10_000);
  expect((await spells(first)).at(-1)).toMatch(/^READY (8|9|10)$/);
});

test('the comparison with the simulator’s record finds an untrue spell', async () => {
  const { world, history, start, spend, startedAt } = await workstation();
  const desktop = await start();
  await spend('READY', 5_000);
  history.databases[0].exec(`UPDATE standings SET state = 'HOLD' WHERE state = 'READY'`);
  const { faults } = await compareHistory(world, desktop, { from: startedAt });
  expect(faults).toContainEqual(expect.stringMatching(/^2001 was READY .* not HOLD$/));
});

test('history can be deleted when the disk has no room to delete its rows', async () => {
  const { world, history, recording, spend, spells } = await workstation();
  const open = (path: string): HistoryFile => {
    const file = history.open(path);
    const full = Object.assign(new Error('database or disk is full'), { code: 'SQLITE_FULL' });
    return {
      ...file,
      ask: (name, ...args) => (name === 'erase' ? Promise.reject(full) : file.ask(name, ...args)),
    };
  };
  const desktop = await recording(world.desktop(SUPERVISOR, undefined, { ...history, open }));
  await spend('READY', 5_000);
  await spend('NOT_READY', 5_000);
  await desktop.run('deleteHistory', {});
  await world.advance(3_000);
  expect(await spells(desktop)).toEqual(['NOT_READY 3']);
});
