import { readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { asContact, MAX_UPLOAD_BYTES } from '@common/admin/phone-books';
import { expect, test } from 'vitest';
import { contactsCsv } from '../main/storage/contacts/write';
import { administering } from './support/admin';
import type { WorldOptions } from './support/world';

const HEADER = 'First Name,Last Name,Phone Number,Notes';
const ORIGINAL = [
  { firstName: 'Ada', lastName: 'Stays', phoneNumber: '0101', description: '=1+1' },
  { firstName: 'Bo', lastName: 'Moves', phoneNumber: '0102', description: '' },
  { firstName: 'Cy', lastName: 'Goes', phoneNumber: '+44 0103', description: '한국어' },
];
const csv = (...rows: string[]) => [HEADER, ...rows].join('\r\n');
const many = (length: number) => csv(...Array.from({ length }, (_, at) => `N${at},,${1000 + at},`));

async function withBook(options?: WorldOptions) {
  const admin = await administering(options);
  const { desktop, save, list } = admin;
  const bookId = await save({ kind: 'phoneBooks' }, { name: '../Suppliers: “A/B”' });
  const book = { kind: 'contacts', bookId } as const;
  for (const contact of ORIGINAL) await save(book, contact);
  const input = (file: string | Buffer, fileName = 'book.csv') => ({
    bookId,
    fileName,
    file: Buffer.from(file).toString('base64'),
  });
  const preview = (file: string | Buffer, name?: string) =>
    desktop.run('adminPreviewImport', input(file, name));
  return {
    ...admin,
    book,
    input,
    preview,
    replaceWith: async (file: string | Buffer) => desktop.run('adminImport', await preview(file)),
    contacts: async () => (await list(book)).map(({ values }) => asContact(values)),
  };
}

test('an import is previewed, backed up, made and read back', async () => {
  const quirks = { importDelayMs: 5_000, importNeedsPhonebookPart: true };
  const { desktop, folder, preview, contacts } = await withBook({ quirks });
  const shown = await preview(
    csv(
      'Ada,Stays,0101,"\'=1+1"',
      'Bo,Moves,0202,',
      'Zoë,Łuk,0104,"a, ""b""\nc"',
      'Bad,,4.42E+11,',
      'No,,,',
    ),
  );
  const zoe = { firstName: 'Zoë', lastName: 'Łuk', phoneNumber: '0104', description: 'a, "b"\nc' };
  expect(shown).toMatchObject({
    unchanged: 1,
    added: [zoe],
    changed: [{ before: ORIGINAL[1], after: { phoneNumber: '0202' } }],
    removed: [ORIGINAL[2]],
    badRows: [{ line: 6, cause: expect.stringContaining('4.42E+11') }, { line: 7 }],
    losses: [{ line: 4, word: 'Łuk', becomes: '?uk' }],
    obstacle: null,
  });
  expect(await contacts()).toEqual(ORIGINAL);

  const report = await desktop.run('adminImport', shown);
  expect(report.readBack).toEqual({
    ok: true,
    value: { added: [], changed: [], removed: [], unchanged: 3 },
  });
  expect((await contacts())[2]).toEqual(zoe);
  expect(dirname(report.backupPath)).toBe(join(folder, 'phone-book-backups'));
  expect(await readFile(report.backupPath, 'utf8')).toContain('한국어');
  expect((await desktop.failureOf('adminImport', shown)).message).toMatch(/out of date/);
});

test('the backup, like the export, puts the book back as it was', async () => {
  const { desktop, book, preview, replaceWith, contacts } = await withBook();
  const exported = await desktop.run('adminExport', book);
  const { backupPath } = await replaceWith(many(2));
  const backup = await readFile(backupPath, 'utf8');
  expect(exported).toMatchObject({ file: { text: backup } });
  expect((await preview(backup)).losses).toMatchObject([{ line: 4 }]);
  expect((await replaceWith(backup)).readBack).toMatchObject({
    value: { removed: [], changed: [] },
  });
  expect(await contacts()).toEqual(ORIGINAL);
});

test('the backup of an empty book empties the book again', async () => {
  const { desktop, preview, replaceWith, contacts } = await withBook();
  await replaceWith(csv());
  const backup = await readFile((await replaceWith(many(2))).backupPath);
  const shown = await preview(backup);
  expect(shown).toMatchObject({ empties: true, obstacle: null, removed: { length: 2 } });
  expect((await desktop.run('adminImport', shown)).readBack).toMatchObject({
    value: { added: [] },
  });
  expect(await contacts()).toEqual([]);
});

test('words in place of a number are a bad row, except in a backup', async () => {
  const { raw, book, preview, replaceWith } = await withBook();
  const contact = { firstName: 'Al', lastName: '', phoneNumber: 'call me', description: '' };
  const bad = { badRows: [{ line: 2, cause: '“call me” is not a phone number.' }] };
  expect(await preview(csv('Al,,call me,'))).toMatchObject(bad);
  expect(await preview(contactsCsv([contact]))).toMatchObject(bad);
  expect((await preview(csv('Al,,call me at 5,'))).badRows).toHaveLength(1);

  await raw(
    'POST',
    `/PhoneBook/${book.bookId}/Contact`,
    '<Contact><phoneNumber>call me</phoneNumber></Contact>',
  );
  const { backupPath } = await replaceWith(many(1));
  expect((await preview(await readFile(backupPath), basename(backupPath))).badRows).toEqual([]);
});

test('the report is kept until it is closed, and tells of a session that ended midway', async () => {
  const { desktop, world, form, preview, contacts } = await withBook({
    quirks: { importDelayMs: 5_000 },
  });
  void desktop.start('adminImport', await preview(csv('Иван,,1,'), 'moscow.csv'));
  await world.advance(1_000);
  await desktop.run('disconnect', {});
  await desktop.run('adminSignIn', form);
  expect((await desktop.run('adminKept', {})).lastImport).toMatchObject({ fileName: 'moscow.csv' });
  expect((await desktop.run('adminImportReport', {})).garbled).toMatchObject([
    { firstName: 'Иван' },
  ]);
  await desktop.run('adminFinishImport', {});
  expect(await contacts()).toMatchObject([{ firstName: 'Иван' }]);
  await desktop.run('adminCloseImport', {});
  expect((await desktop.run('adminKept', {})).lastImport).toBeNull();
});

test('an import that differs only beyond Latin-1 is waited for, and then mended', async () => {
  const { replaceWith, world, contacts } = await withBook({ quirks: { importDelayMs: 5_000 } });
  await replaceWith(csv('?uk,,1,'));
  await replaceWith(csv('Łuk,,1,'));
  await world.advance(60_000);
  expect(await contacts()).toMatchObject([{ firstName: 'Łuk' }]);
});

test('contacts that the server drops are reported', async () => {
  const { replaceWith } = await withBook({ quirks: { importSkipsEvery: 3 } });
  expect((await replaceWith(many(4))).readBack).toMatchObject({
    value: { removed: [{ firstName: 'N2' }], unchanged: 3 },
  });
});

test('a book that cannot be read back is reported with its backup', async () => {
  const { desktop, world, preview, writes } = await withBook({ quirks: { importDelayMs: 5_000 } });
  const importing = desktop.start('adminImport', await preview(many(1)));
  await world.advance(1_000);
  expect((await writes()).at(-1)?.status).toBe(202);
  await world.post('/nodes/A/crash');
  expect(await world.drive(importing)).toMatchObject({
    value: { backupPath: expect.stringMatching(/\.csv$/), readBack: { ok: false } },
  });
});

test('nothing is imported without a backup, or into a book that has changed', async () => {
  const { desktop, world, folder, book, save, preview, contacts } = await withBook();
  await writeFile(join(folder, 'phone-book-backups'), 'in the way');
  const unsafe = await desktop.failureOf('adminImport', await preview(many(1)));
  expect(unsafe.message).toMatch(/backup could not be saved/);

  const shown = await preview(many(1));
  await save(book, { phoneNumber: '999' });
  expect((await desktop.failureOf('adminImport', shown)).message).toMatch(/changed this book/);
  await world.advance(1_000);
  expect(await contacts()).toHaveLength(4);
});

test.each([
  ['11.5', 1500],
  ['12.6', 6000],
] as const)('a book on %s takes %i contacts and no more', async (release, most) => {
  const { desktop, book, preview, replaceWith, refusal } = await withBook({ release });
  const over = await preview(many(most + 1));
  expect(over.obstacle).toContain(`a book holds ${most}`);
  expect((await desktop.failureOf('adminImport', over)).kind).toBe('refused');
  expect((await replaceWith(many(most))).readBack).toMatchObject({ value: { unchanged: most } });
  expect((await refusal(book, { phoneNumber: '1' })).message).toMatch(/contacts in a book/);
});

test('an import may bring all books to 50,000 contacts and no more', async () => {
  const { world, raw, save, list, preview } = await withBook({ release: '12.6' });
  for (const { id } of await list({ kind: 'phoneBooks' })) {
    const isOurs = (await raw('GET', `/PhoneBook/${id}`)).includes('Suppliers');
    if (!isOurs) await raw('DELETE', `/PhoneBook/${id}`);
  }
  const full = '<Contact><phoneNumber>1</phoneNumber></Contact>'.repeat(5500);
  for (const name of 'ABCDEFGHI') {
    const id = await save({ kind: 'phoneBooks' }, { name, type: 'TEAM' });
    await raw('PUT', `/PhoneBook/${id}/Contacts`, `<Contacts>${full}</Contacts>`);
  }
  await world.advance(10_000);
  expect((await preview(many(501))).obstacle).toMatch(/50,000 .* room for 500/);
  expect((await preview(many(500))).obstacle).toBeNull();
}, 60_000);

test('a file that is too large, or has no good row, is refused', async () => {
  const { desktop, input, preview } = await withBook();
  const cutShort = input(Buffer.alloc(MAX_UPLOAD_BYTES, 'a,b,1,\n'));
  expect((await desktop.failureOf('adminPreviewImport', cutShort)).message).toMatch(/larger than/);
  expect((await preview(csv('No,Number,,'))).obstacle).toMatch(/empty the book/);
});
