import { readdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import { LogFile } from './log-file';

test('the newest lines are kept in order, in three files of bounded size', async () => {
  const folder = await scratchFolder();
  const log = new LogFile(folder, 40);
  const lines = Array.from({ length: 30 }, (_, index) => `line ${1000 + index}\n`);
  for (const line of lines) log.append(line);

  expect(await log.read()).toBe(lines.slice(20).join(''));
  const names = await readdir(folder);
  expect(names).toHaveLength(3);
  for (const name of names) expect((await stat(join(folder, name))).size).toBeLessThanOrEqual(40);
});

test('two copies share the files, and lose none of the newest lines', async () => {
  const folder = await scratchFolder();
  const copies = [new LogFile(folder, 40), new LogFile(folder, 40)];
  const lines = Array.from({ length: 30 }, (_, index) => `line ${1000 + index}\n`);
  for (const [index, line] of lines.entries()) copies[index % 3 ? 0 : 1].append(line);

  expect(await copies[0].read()).toBe(lines.slice(20).join(''));
  expect(await readdir(folder)).toHaveLength(3);
});

test('a log that cannot be written stops nothing', async () => {
  const blocked = join(await scratchFolder(), 'logs');
  await writeFile(blocked, '');
  const log = new LogFile(blocked);
  log.append('lost\n');
  expect(await log.read()).toBe('');
});
