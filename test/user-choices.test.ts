import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFAULT_ALERT_RULES } from '@common/model/alert';
import { DEFAULT_VIEWS } from '@common/views';
import { expect, test } from 'vitest';
import sample from '../main/storage/samples/settings-v1-oversight.json';
import usersSample from '../main/storage/samples/settings-v1-users.json';
import { openSettings } from '../main/storage/settings';
import { scratchFolder } from './support/scratch';
import { OTHER_SUPERVISOR, realWorld, SUPERVISOR } from './support/world';

const { preferences, alertRules, views } = sample;
const DEFAULTS = { alertRules: DEFAULT_ALERT_RULES, views: DEFAULT_VIEWS };
const rule = (id: string) => ({ ...DEFAULT_ALERT_RULES[0], id });

/** In real time, because virtual time does not wait for a disk. */
async function workstation() {
  const folder = await scratchFolder();
  const path = join(folder, 'settings.json');
  const world = await realWorld();
  const start = async (account = SUPERVISOR, server = world.nodes[0].url) =>
    world.desktop(account, await openSettings(folder)).signIn({ server });
  return {
    world,
    folder,
    start,
    write: (settings: object) => writeFile(path, JSON.stringify(settings)),
    read: async () => JSON.parse(await readFile(path, 'utf8')),
    /** What a user has in a new run. */
    async seenBy(...who: Parameters<typeof start>) {
      const desktop = await start(...who);
      const { preferences, alertRules, views } = desktop.state;
      await desktop.close();
      return { preferences, alertRules, views };
    },
  };
}

test('choices belong to one user on one cluster, whichever node is named', async () => {
  const { world, start, seenBy } = await workstation();
  const first = await start();
  await first.run('setPreferences', preferences);
  await first.run('setAlertRules', { rules: alertRules });
  await first.run('setViews', views);
  await first.close();

  const untouched = { ...DEFAULTS, preferences: { historyDays: 30, ring: false } };
  expect(await seenBy(OTHER_SUPERVISOR)).toMatchObject(untouched);
  expect(await seenBy(SUPERVISOR, (await realWorld()).nodes[0].url)).toMatchObject(untouched);
  expect(await seenBy(SUPERVISOR, world.nodes[1].url)).toEqual({ preferences, alertRules, views });
});

test.each([
  [7, 30],
  [365, 365],
])(
  'an earlier release’s file goes to its last user; of %i days, others get %i',
  async (days, others) => {
    const { world, write, seenBy } = await workstation();
    const chosen = { preferences: { ...preferences, historyDays: days }, alertRules, views };
    await write({
      ...sample,
      ...chosen,
      signIn: { server: world.nodes[1].url, id: SUPERVISOR.id },
    });
    expect(await seenBy(OTHER_SUPERVISOR)).toEqual({
      ...DEFAULTS,
      preferences: { ...preferences, historyDays: others },
    });
    expect(await seenBy(SUPERVISOR)).toEqual(chosen);
  },
);

test('a script’s file is for everyone, and a later edit is for the last user', async () => {
  const { write, read, seenBy } = await workstation();
  await write(sample);
  expect(await seenBy(OTHER_SUPERVISOR)).toEqual({ preferences, alertRules, views });
  expect(await seenBy(SUPERVISOR)).toEqual({ preferences, alertRules, views });
  await write({ ...(await read()), preferences: { historyDays: 1 } });
  expect((await seenBy(OTHER_SUPERVISOR)).preferences.historyDays).toBe(7);
  expect((await seenBy(SUPERVISOR)).preferences.historyDays).toBe(1);
});

test('a file with several users opens whole', async () => {
  const { folder, write } = await workstation();
  await write(usersSample);
  expect(await openSettings(folder)).toMatchObject({ problem: null, current: usersSample });
});

test('a tab that has not heard of a change does not undo it', async () => {
  const desktop = await (await workstation()).start();
  const { alertRules: before, views } = desktop.state;
  const [first, ...rest] = before;
  await desktop.run('setAlertRules', { rules: [...before, rule('new')], before });
  const ticked = [{ ...first, enabled: false }, ...rest];
  await desktop.run('setAlertRules', { rules: ticked, before });
  expect(desktop.state.alertRules).toEqual([...ticked, rule('new')]);

  await desktop.run('setViews', { floor: { ...views.floor, teamIds: ['5000'] }, before: views });
  await desktop.run('setViews', { floor: { ...views.floor, withSignedOut: true }, before: views });
  expect(desktop.state.views.floor).toMatchObject({ teamIds: ['5000'], withSignedOut: true });
});

test('two copies keep each other’s rules, preferences and views', async () => {
  const { start, seenBy } = await workstation();
  const copies = [await start(), await start(), await start(OTHER_SUPERVISOR)];
  const [one, two, other] = copies;
  await Promise.all([
    ...copies.map((copy, index) =>
      copy.run('setAlertRules', { rules: [...DEFAULT_ALERT_RULES, rule(`of ${index}`)] }),
    ),
    one.run('setPreferences', { historyDays: 365 }),
    two.run('setPreferences', { ring: true }),
    other.run('setPreferences', { historyDays: 1 }),
    one.run('setViews', { floor: views.floor }),
    two.run('setViews', { wallboard: views.wallboard }),
  ]);
  await one.run('setPopHosts', { allowedHosts: ['one.test'] });
  await two.run('setPreferences', { ring: true });
  await two.run('setPopHosts', { allowedHosts: ['two.test'] });
  expect(two.settings.current.pops.allowedHosts).toEqual(['one.test', 'two.test']);
  for (const copy of copies) await copy.close();
  const own = await seenBy(SUPERVISOR);
  expect(own).toMatchObject({ preferences: { historyDays: 365, ring: true }, views });
  expect(
    own.alertRules
      .slice(-2)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(['of 0', 'of 1']);
  expect((await seenBy(OTHER_SUPERVISOR)).alertRules.at(-1)).toEqual(rule('of 2'));
});

test('two copies keep each other’s pins, peers and window places', async () => {
  const folder = await scratchFolder();
  const [one, two] = [await openSettings(folder), await openSettings(folder)];
  const place = sample.windows.main;
  await Promise.all([
    one.update({ pins: { a: '1' }, windows: { main: place }, guardedNodes: ['https://a'] }),
    two.update({ pins: { b: '2' }, windows: { phone: place }, guardedNodes: ['https://b'] }),
    two.update({ peers: { a: 'https://b' } }),
  ]);
  const { current } = await openSettings(folder);
  expect(current).toMatchObject({
    pins: { a: '1', b: '2' },
    windows: { main: place, phone: place },
    peers: { a: 'https://b' },
  });
  expect(current.guardedNodes.sort()).toEqual(['https://a', 'https://b']);
  expect(await readdir(folder)).toEqual(['settings.json']);
});
