import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import fullSample from './samples/settings-v1-oversight.json';
import sample from './samples/settings-v1.json';
import { openSettings } from './settings';

async function withFile(content: string | Buffer) {
  const folder = await scratchFolder();
  const path = join(folder, 'settings.json');
  await writeFile(path, content);
  return { folder, path, settings: await openSettings(folder) };
}

const text = JSON.stringify(sample);

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['a hand-edited form', Buffer.from(`// mine\n${text.slice(0, -1)},}`)],
])('version 1 opens whole in %s', async (_name, bytes) => {
  const { settings } = await withFile(bytes);
  expect(settings.problem).toBeNull();
  expect(settings.current).toMatchObject(sample);
});

test('alert rules, views and window places open whole', async () => {
  const { settings } = await withFile(JSON.stringify(fullSample));
  expect(settings.problem).toBeNull();
  expect(settings.current).toMatchObject(fullSample);
});

test('a nonsensical view or window place costs nothing else', async () => {
  const nonsense = { views: { floor: 1 }, windows: { main: { x: 'left' } } };
  const { settings } = await withFile(JSON.stringify({ ...fullSample, ...nonsense }));
  expect(settings.problem).toBeNull();
  expect(settings.current).toMatchObject({
    alertRules: fullSample.alertRules,
    views: { floor: { teamIds: [] } },
  });
});

test('a list that is too long loses only its end', async () => {
  const numbered = (length: number) => Array.from({ length }, (_, index) => `h${index}`);
  const alertRules = numbered(101).map((id) => ({ ...fullSample.alertRules[0], id }));
  const pops = { allowedHosts: numbered(150) };
  const { settings } = await withFile(JSON.stringify({ version: 1, alertRules, pops }));
  expect(settings.problem).toContain('alertRules: Too big');
  expect(settings.current.alertRules).toEqual(alertRules.slice(0, 100));
  expect(settings.current.pops.allowedHosts).toEqual(numbered(100));
});

test('a dropped comma costs nothing, and its line is named', async () => {
  const content = JSON.stringify(fullSample, null, 2).replace('"ring": true,', '"ring": true');
  const { settings } = await withFile(content);
  expect(settings.problem).toContain('line 5 is not valid JSON (comma expected)');
  expect(settings.current).toMatchObject(fullSample);
});

test.runIf(existsSync('/dev/full'))(
  'a save on a full disk says so, and is made up for',
  async () => {
    const { folder, path, settings } = await withFile(text);
    await symlink('/dev/full', `${path}.${process.pid}.tmp`);
    await expect(settings.update({ pins: { a: '1' } })).rejects.toThrow('The disk is full.');
    expect([await readdir(folder), await readFile(path, 'utf8')]).toEqual([
      ['settings.json'],
      text,
    ]);
    await settings.update({ peers: {} });
    expect((await openSettings(folder)).current.pins).toEqual({ a: '1' });
  },
);

test('a lock left by a crash only delays a save', async () => {
  const { folder, path, settings } = await withFile(text);
  await mkdir(`${path}.lock`);
  await settings.update({ pins: { a: '1' } });
  expect((await openSettings(folder)).current.pins).toEqual({ a: '1' });
}, 20_000);

test('changes are saved in order, and unknown sections are named and kept', async () => {
  const { folder, settings } = await withFile(JSON.stringify({ ...sample, later: [1] }));
  expect(settings.problem).toContain('ignores: later.');
  await Promise.all([settings.update({ pins: { a: '1' } }), settings.update({ peers: {} })]);
  const { current } = await openSettings(folder);
  expect([current.pins, current.peers, current.later]).toEqual([{ a: '1' }, {}, [1]]);
  expect(await readdir(folder)).toEqual(['settings.json']);
});

test.each([
  [text.slice(0, 60), 'JSON'],
  [text.replace('7443', '"high"'), 'signIn.notificationPort'],
  [
    JSON.stringify({ ...sample, preferences: { historydays: 90 } }),
    'preferences: Unrecognized key',
  ],
  [JSON.stringify({ ...sample, gadgets: { allowedhosts: [] } }), 'gadgets: Unrecognized key'],
])('a damaged file is reported and kept', async (content, words) => {
  const { folder, settings } = await withFile(content);
  expect(settings.problem).toContain(words);
  await settings.update({ pins: {} });
  const copy = (await readdir(folder)).find((name) => name.includes('damaged'));
  expect(await readFile(join(folder, String(copy)), 'utf8')).toBe(content);
});

test('deleting a damaged file does not stop changes from being saved', async () => {
  const { folder, path, settings } = await withFile('{');
  await rm(path);
  await settings.update({ pins: { a: '1' } });
  expect((await openSettings(folder)).current.pins).toEqual({ a: '1' });
});

test('one mistyped key costs that key alone, and reading changes nothing', async () => {
  const { folder, settings } = await withFile(text.replace('"bosh"', '"BOSH"'));
  expect(settings.current).toMatchObject({
    ...sample,
    signIn: { ...sample.signIn, transport: 'auto' },
  });
  expect(await readdir(folder)).toEqual(['settings.json']);
});

test('one mistyped alert rule costs that rule alone', async () => {
  const [good] = fullSample.alertRules;
  const alertRules = [{ ...good, urgency: 'dire' }, good];
  const { settings } = await withFile(JSON.stringify({ ...fullSample, alertRules }));
  expect(settings.problem).toContain('alertRules.0.urgency');
  expect(settings.current.alertRules).toEqual([good]);
});

test('a newer release’s file is left alone', async () => {
  const { path, settings } = await withFile('{"version":99}');
  await settings.update({ pins: { a: '1' } });
  expect(settings.problem).toContain('newer release');
  expect(await readFile(path, 'utf8')).toBe('{"version":99}');
});
