import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { MAX_CONTACT_FILE_BYTES, readContacts } from './read';
import { contactsCsv } from './write';

const HEADER = 'First Name,Last Name,Phone Number,Notes';
const contact = (firstName: string, lastName: string, phoneNumber: string, description = '') => ({
  firstName,
  lastName,
  phoneNumber,
  description,
});
const BOOK = [contact('Inés', 'Müller', '0123', 'Billing, tier 2'), contact('Al', '', '+44 20')];
const CSV = `${HEADER}\nInés,Müller,0123,"Billing, tier 2"\nAl,,+44 20,\n`;
const SEMICOLONS = CSV.replace(/,(?! )/g, ';');
const XML = `<Contacts>
<Contact><firstName>Inés</firstName><lastName>Müller</lastName><phoneNumber>0123</phoneNumber>
<description>Billing, tier 2</description></Contact>
<Contact><uri>/1</uri><firstName>Al</firstName><phoneNumber>+44 20</phoneNumber></Contact>
</Contacts>`;

function read(file: string | Buffer, encoding?: string) {
  const notes: string[] = [];
  const { rows, problems } = readContacts(Buffer.from(file), {
    encoding,
    note: (note) => notes.push(note),
  });
  const lines = rows.map(({ line }) => line);
  return { contacts: rows.map((row) => row.contact), lines, problems, notes };
}

test.each([
  ['UTF-8', CSV],
  ['a byte-order mark', `\uFEFF${CSV}`],
  ['UTF-16 with tabs', iconv.encode(CSV.replace(/,(?! )/g, '\t'), 'utf-16')],
  ['unmarked UTF-16', iconv.encode(CSV, 'utf-16be')],
  ['a code page', iconv.encode(CSV, 'windows-1252')],
  ['separate accents', CSV.normalize('NFD')],
  ['semicolons', SEMICOLONS.replaceAll('"', '')],
  ['a sep= line', `sep=^\r\n${SEMICOLONS.replaceAll(';', '^')}`],
  ['CR line ends', CSV.replaceAll('\n', '\r')],
  ['mixed line ends', CSV.replace('\n', '\r\n').trimEnd()],
  ['a title', `"Phone, and\nso on\nPhone\n\n${SEMICOLONS}`],
  ['blank rows', CSV.replaceAll('\n', '\n\n,,,\n \n')],
  ['Ctrl-Z', `${CSV}\x1a`],
  ['padding', CSV.replace(/,(?! )/g, '\u00a0 , ').replace('2"', '2" ')],
  ['hard spaces', CSV.replaceAll(' ', '\u00a0').replace('20,', '20\u202c,')],
  ['guarded numbers', CSV.replace('0123', '="0123"').replace('+', "'+")],
  ['an apostrophe', CSV.replace('0123', "'0123").replace('+44 20', '"=""+44 20"""')],
  ['empty last cells left off', CSV.replace('20,', '20')],
  ['a repeated header', CSV.replace('Al,', `\uFEFF${HEADER}\nAl,`)],
  ['other spellings', CSV.replace(HEADER, 'given_name, SURNAME ,Tel. (required),Comments')],
  ['German', CSV.replace(HEADER, 'Vorname,Name,Telefonnummer,Bemerkung')],
  ['French', CSV.replace(HEADER, 'Prénom,Nom,Téléphone,Remarques')],
  ['Spanish', CSV.replace(HEADER, 'Nombre,Apellidos,Teléfono,Notas')],
  [
    'another order, and more columns',
    'Number;Notes;Phone;Fax;Last;First\n1;Billing, tier 2;0123;9;Müller;Inés\n2;;+44 20;9;;Al',
  ],
  ['XML', XML],
  ['XML in UTF-16', iconv.encode(`<?xml version="1.0" encoding="UTF-16"?>${XML}`, 'utf-16')],
  ['declared XML', iconv.encode(`\n<?xml version="1.0" encoding="ISO-8859-1"?>${XML}`, 'latin1')],
  ['XML with a prefix', XML.replace(/<(\/?)/g, '<$1f:').replace('>', ' xmlns:f="urn:f">')],
  ['XML with references', XML.replace('é', '&#233;<!-- x -->').replace('0123', '<![CDATA[0123]]>')],
  ['a whole book', `<PhoneBook><name>B</name>${XML.replaceAll('Name>', 'NAME>')}</PhoneBook>`],
])('reads %s', (_name, file) => {
  expect(read(file)).toMatchObject({ contacts: BOOK, problems: [] });
});

test('keeps a single name whole, and the apostrophe of a name', () => {
  expect(read(`Name,Number\n"Ng, Al",1\n't Hart,2\n"Al" Ng,3`).contacts).toEqual([
    contact('Ng, Al', '', '1'),
    contact("'t Hart", '', '2'),
    contact('"Al" Ng', '', '3'),
  ]);
});

test.each([
  ['First Name,Last Name,Company,Business Fax', 'Business Phone', 'Mobile Phone'],
  ['Given Name,Family Name,Organization Name,Phone 1 - Type', 'Phone 1 - Value', 'Phone 2 - Value'],
])('makes a contact of each number under %s', (start, work, mobile) => {
  const { contacts, notes } = read(`${start},${work},${mobile}\nAl,Ng,Acme,9,1,2\n,,Acme,,,3\n`);
  expect(contacts).toEqual([
    contact('Al', 'Ng', '1', work),
    contact('Al', 'Ng', '2', mobile),
    contact('Acme', '', '3'),
  ]);
  expect(notes).toEqual([expect.stringContaining(start.replace(/.*,/, ''))]);
});

describe('code pages', () => {
  const file = (name: string, encoding: string) => iconv.encode(`Name,Tel\n${name},1`, encoding);

  test.each([
    ['windows-1252', 'Søren D’Œuvre–Peña'],
    ['windows-1250', 'Łukasz Dvořák'],
    ['windows-1251', 'Пётр Иванов'],
    ['windows-1253', 'Νίκος Παππάς'],
    ['windows-1254', 'İpek Aydın Şişli Çağrı'],
    ['macintosh', 'José Müller'],
  ])('tells %s, and says so', (encoding, name) => {
    expect(read(file(name, encoding))).toMatchObject({
      contacts: [{ firstName: name }],
      notes: [expect.stringContaining(encoding)],
    });
  });

  test.each([
    ['windows-1254', 'Aydın'],
    ['macintosh', 'Jörg'],
    ['cp850', 'José Müller'],
    ['shift_jis', '山田太郎'],
  ])('asks about %s, and reads it when told', (encoding, name) => {
    expect(() => read(file(name, encoding))).toThrow('line 2 is not UTF-8');
    expect(read(file(name, encoding), encoding).contacts).toEqual([contact(name, '', '1')]);
  });
});

test.each([
  ['A,B,,', 'no phone number'],
  ['A,B,4.42E+11,', 'scientific notation, “4.42E+11”'],
  ['A,B,"4,42E+11",', 'scientific notation'],
  ['A,B,5550142.0,', 'an amount'],
  ['A,B,-696,', 'subtraction'],
  ['A,B,#NAME?,', 'an error'],
  ['A,B,12-Mar,', 'a date'],
  ['A,B,n/a,', 'not a phone number'],
  ['A,B,1 ::: 2,', 'several numbers'],
  ['A\x07,B,1,', 'control character'],
  [`A,B,${'1'.repeat(33)},`, '33 characters'],
  [`A,B,1,${'x'.repeat(129)}`, '129 characters'],
  ['A,B,1,Billing, tier 2', '5 columns'],
  ['A,B, Room 2,1,', '5 columns'],
  ['A,5550142,12', '3 columns'],
  ['A,"B,1,\r\nC,D",2,3,4', 'run on to line 6'],
])('reports %j by its line, and keeps the rest', (row, words) => {
  const { contacts, problems } = read(`Title\r\n${HEADER}\r\nA,B,1,"x\r\ny"\r\n${row}\r\nC,D,2,`);
  expect(contacts).toEqual([contact('A', 'B', '1', 'x\ny'), contact('C', 'D', '2')]);
  expect(problems).toEqual([{ line: 5, cause: expect.stringContaining(words) }]);
});

test('reports a contact that was sorted above the header, and a row that was cut off', () => {
  const { lines, problems } = read(`A,B,1,\n${HEADER}\nG,H,2,\nI,J,555-01`);
  expect([lines, problems.map(({ line }) => line)]).toEqual([[3], [1, 4]]);
});

test('reports a bad XML contact by its line', () => {
  const twice = XML.replace('<uri>/1</uri>', '<phoneNumber>1</phoneNumber>');
  expect(read(twice)).toMatchObject({ lines: [2], problems: [{ line: 4 }] });
  expect(read(XML.replace('0123', ''))).toMatchObject({ lines: [4], problems: [{ line: 2 }] });
});

test.each([
  ['it is empty', ' \n'],
  ['larger than 5 MiB', Buffer.alloc(MAX_CONTACT_FILE_BYTES + 1, 'a')],
  ['100,000 lines', HEADER + '\n1'.repeat(100_001)],
  ['.xlsx', Buffer.from('PK\x03\x04\x14\0')],
  ['not a text file', Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1')],
  ['vCard', 'BEGIN:VCARD\nTEL:1\nEND:VCARD'],
  ['header with a phone number column', 'Al,Ng,0123,\n'],
  ['“Phone” and “Tel” mean the same', 'Name,Phone,Tel\nAl,1,2'],
  ['no column for names', 'Who,Phone\nAl,1'],
  ['line 3 is never closed', `${HEADER}\nA,B,1,\nC,"D,2,\nE,F,3,`],
  [
    'line 3 is not valid UTF-8',
    Buffer.concat([Buffer.from(`\uFEFF${HEADER}\n\n`), Buffer.of(0xe9)]),
  ],
  ['not valid UTF-16', iconv.encode(CSV, 'utf-16').subarray(0, -1)],
  ['line 2 is not UTF-8', Buffer.concat([Buffer.from(`${CSV.split('\n')[0]}\n`), Buffer.of(0x81)])],
  ['near line 3', XML.replace('</description>', '')],
  ['XML is faulty', XML.slice(0, -11)],
  ['line 1 holds another', XML.replaceAll('Contacts', 'Contact')],
  ['entities', `<!DOCTYPE a [<!ENTITY b "c">]>${XML}`],
  ['holds no <Contact>', '<Contacts><Person/></Contacts>'],
  ['2 phone books', `<PhoneBooks>${`<PhoneBook>${XML}</PhoneBook>`.repeat(2)}</PhoneBooks>`],
])('refuses a file: %s', (words, file) => {
  const failure = { kind: 'invalid-input', message: expect.stringContaining(words) };
  expect(() => read(file)).toThrow(expect.objectContaining({ failure }));
});

describe('our own export', () => {
  const unit = fc.constantFrom(...'=+-@\'"\t\r\n ,;07(.Eaé＝\u00a0\u0301山', '="1"', '4E+11');
  const value = fc.string({ unit, maxLength: 6 });
  const phoneNumber = fc.string({ unit, minLength: 1, maxLength: 6 });
  const books = fc.array(
    fc.record(
      { firstName: value, lastName: value, phoneNumber, description: value },
      { noNullPrototype: true },
    ),
  );
  const options = { seed: 1, numRuns: 300 };

  test('imports back unchanged', () => {
    const property = fc.property(books, (contacts) => {
      expect(read(contactsCsv(contacts))).toMatchObject({ contacts, problems: [] });
    });
    fc.assert(property, options);
  });

  test('has no cell that a spreadsheet would run or take for a number', () => {
    const property = fc.property(books, (contacts) => {
      const cells = parse(contactsCsv(contacts), { bom: true, delimiter: [',', ';'] }).flat();
      expect(cells.filter((cell) => /^(\s*[=+\-@＝]| *\d)/.test(cell))).toEqual([]);
    });
    fc.assert(property, options);
  });

  test('loses its guards after a spreadsheet has saved it again', () => {
    const contacts = [contact('=A1', '@b', '+44 20', 'x;-1'), contact('Al', '', '007')];
    const saved = contactsCsv(contacts).replace(/"([^"]*)"/g, (cell, text) =>
      /[,;]/.test(text) ? cell : text,
    );
    expect(read(saved).contacts).toEqual(contacts);
  });
});

describe('quotation marks that take in other rows', () => {
  test.each([
    'Al,Ng,0101,"big\nBo,Li,0102,x\nCy,Wu,0103,"hi"',
    '"Al,Ng,0101,\nBo,Li,0102,\n"Cy",Wu,0103,',
  ])('make a bad row of %j', (rows) => {
    expect(readContacts(Buffer.from(`${HEADER}\n${rows}\nDi,Yu,0104,\n`))).toEqual({
      rows: [{ line: 5, contact: contact('Di', 'Yu', '0104') }],
      problems: [{ line: 2, cause: expect.stringMatching(/stray.*line 4/) }],
    });
  });

  test('are pointed out where the CSV is sound, as with ditto marks', () => {
    expect(read(`${HEADER}\nAl,Ng,0101,"\nBo,Li,0102,"\n`).notes).toEqual([
      expect.stringMatching(/line 2/),
    ]);
    expect(read(`${HEADER}\nAl,Ng,0101,"Mon, Tue\n9, 10"\n`).notes).toEqual([]);
  });
});
