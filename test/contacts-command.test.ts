// These run the built command, so build first: `npm run build`.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startCommand } from './support/command';
import { scratchFolder } from './support/scratch';

async function contacts(content: string | Buffer | null, ...options: string[]) {
  const path = join(await scratchFolder(), 'book.csv');
  if (content !== null) await writeFile(path, content);
  const { code, stdout, stderr } = await startCommand(['contacts', path, ...options]).finished;
  return { code, printed: stdout && JSON.parse(stdout), stderr: stderr.replaceAll(path, 'FILE') };
}

const al = { firstName: 'Al', lastName: '', phoneNumber: '0123', description: '' };

test('prints the contacts', async () => {
  expect(await contacts('Name;Tel\r\nAl;0123\r\n')).toEqual({ code: 0, printed: [al], stderr: '' });
});

test('prints the good rows, names each bad one on one line, and exits with 2', async () => {
  expect(await contacts('Name,Tel\nBo,\x1b[2J\x1b[H4E+11\nAl,0123\nCy,\n')).toEqual({
    code: 2,
    printed: [al],
    stderr: expect.stringMatching(/^FILE: line 2: \P{Cc}+\nFILE: line 4: \P{Cc}+\n$/u),
  });
});

test('says which code page it assumed, and takes another', async () => {
  const file = Buffer.from('Name,Tel\nMa\xe8ek,1', 'latin1');
  expect(await contacts(file)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/windows-1252.*Maèek/),
  });
  expect(await contacts(file, '--encoding', 'windows-1250')).toMatchObject({
    printed: [{ firstName: 'Maček' }],
    stderr: '',
  });
});

test.each([
  ['no such file', null],
  ['larger than 5 MiB', Buffer.alloc(6 * 1024 * 1024, 'a')],
  ['header', 'Al,0123'],
])('refuses a whole file in one line: %s', async (words, content) => {
  expect(await contacts(content)).toEqual({
    code: 1,
    printed: '',
    stderr: expect.stringMatching(`^floorwatch: Cannot read .*${words}.*\n$`),
  });
});
