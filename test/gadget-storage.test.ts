import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { GadgetStorage, LocalStorages } from '../main/desk/gadgets/storage';
import { gadgetDataPath, openGadgetData } from '../main/storage/gadget-data';
import sample from '../main/storage/samples/gadget-data-v1.json';
import { scratchFolder } from './support/scratch';

const OWNER = { server: sample.server, user: sample.user, gadget: sample.gadget };

async function folderWith(text: string) {
  const folder = await scratchFolder();
  const path = gadgetDataPath(folder, OWNER);
  await mkdir(dirname(path));
  await writeFile(path, text);
  return { folder, path };
}

test('version 1 opens whole, for its own user, server and gadget alone', async () => {
  const { folder, path } = await folderWith(JSON.stringify(sample));
  const itemsOf = async (change: object, address = sample.gadget) =>
    (await new LocalStorages(folder, { ...OWNER, ...change }).of(address)).items.entries;
  // The name is part of the format.
  expect(path).toMatch(/gadget-data.8cfa93b405e4b97c7f3bf102df73d826\.json$/);
  expect(await itemsOf({}, `${sample.gadget}?queue=7`)).toEqual(
    Object.entries(sample.localStorage),
  );
  expect([
    await itemsOf({ user: '1003' }),
    await itemsOf({ server: 'other.example.com' }),
    await itemsOf({}, '/3rdpartygadget/files/Other.xml'),
  ]).toEqual([[], [], []]);
});

test('the fullest file opens again, and what does not fit is refused', async () => {
  const folder = await scratchFolder();
  const data = await openGadgetData(folder, OWNER);
  const log = [];
  const storage = new GadgetStorage(data, (line) => log.push(line));
  const many = Array.from(
    { length: 30_000 },
    (_, index) => [`k${index}`, '\0é'] as [string, string],
  );
  storage.change('local', many);
  storage.change('local', [['k0', null]]);
  await data.save();
  expect(log).toEqual([expect.stringContaining('full')]);
  expect(data.items.entries.length).toBeGreaterThan(10_000);
  expect((await openGadgetData(folder, OWNER)).items.entries).toEqual(data.items.entries);
});

test.each(['', '{"version": 1, "localSto', '{"version": 1, "localStorage": {"a": 1}}'])(
  'the damaged file %j is set aside, and the gadget starts afresh',
  async (text) => {
    const { folder, path } = await folderWith(text);
    const data = await openGadgetData(folder, OWNER);
    expect([data.items.entries, data.problem]).toEqual([[], expect.stringContaining('damaged')]);
    data.items.change(['a', 'b']);
    await data.save();
    expect((await openGadgetData(folder, OWNER)).items.entries).toEqual([['a', 'b']]);
    const [, copy] = (await readdir(dirname(path))).sort();
    expect(await readFile(`${dirname(path)}/${copy}`, 'utf8')).toBe(text);
  },
);

test('a later release’s file is left as it is', async () => {
  const { folder, path } = await folderWith('{"version": 2}');
  const data = await openGadgetData(folder, OWNER);
  data.items.change(['a', 'b']);
  await data.save();
  expect(data.problem).toContain('newer release');
  expect(await readFile(path, 'utf8')).toBe('{"version": 2}');
});
