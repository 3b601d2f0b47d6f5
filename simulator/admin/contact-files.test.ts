import { expect, test } from 'vitest';
import type { SimulatorOptions } from '../index';
import { SECOND } from '../runtime/clock';
import { startBench } from '../testing/bench';
import type { Tree } from '../testing/read-xml';

const CONTACTS = '/PhoneBook/2/Contacts';
const CSV = `${CONTACTS}/csvFileContent`;
const HEADER = '"First Name","Last Name","Phone Number","Notes"\n';

async function openBook(options?: SimulatorOptions) {
  const bench = await startBench(options);
  const admin = bench.administrator();
  const numbers = async (): Promise<string[]> =>
    (await admin.get(CONTACTS)).xml.Contacts.Contact.map(({ phoneNumber }: Tree) => phoneNumber);
  return {
    bench,
    admin,
    numbers,
    settled: () => (bench.clock.advance(SECOND), numbers()),
    /** The platform's own FormData writes the body. */
    async upload(csv: string, part = 'datafile') {
      const form = new FormData();
      form.set(part, new Blob([Buffer.from(csv, 'latin1')]), 'contacts.csv');
      const encoded = new Response(form);
      const headers = { 'Content-Type': encoded.headers.get('Content-Type') };
      return admin.request('POST', CSV, Buffer.from(await encoded.arrayBuffer()), headers);
    },
  };
}

test('a CSV import replaces the book a little later, and exports as it came', async () => {
  const { bench, admin, upload, numbers, settled } = await openBook();
  const csv = `${HEADER}"Zoë","","+012","Say ""hi"",\nthen wait"\n`;
  expect((await upload(csv)).status).toBe(202);
  expect(await numbers()).toHaveLength(31);
  expect(await settled()).toEqual(['+012']);
  expect((await admin.get(CSV)).bytes.toString('latin1')).toBe(csv);
  expect(String((await bench.user(1).get('/User/1002/PhoneBooks')).bytes)).toContain('Zoë');
});

test('what is beyond Latin-1 is lost both ways', async () => {
  const { bench, admin, upload, settled } = await openBook();
  await upload(`${HEADER}\x80,,1,\r\n`);
  await settled();
  await admin.create('Contact', { firstName: 'Łucja', phoneNumber: 2 }, '/PhoneBook/2');
  expect(String((await admin.get(CSV)).bytes)).toBe(`${HEADER}"?","","1",""\n"?ucja","","2",""\n`);
  await bench.control('/quirks', { exportCharset: 'UTF-8' });
  expect(String((await admin.get(CSV)).bytes)).toContain('Łucja');
});

test('a bad file is refused, and leaves the book alone', async () => {
  const { bench, admin, upload, settled } = await openBook({ release: '11.5' });
  for (const csv of [
    '',
    'a,b,1,c\n',
    `\xef\xbb\xbf${HEADER}`,
    `${HEADER}a,b,1\n`,
    `${HEADER}a,b,,c\n`,
    `${HEADER}"a,b,1,c\n`,
  ]) {
    expect((await upload(csv)).refusal, csv).toBe('400 Invalid Input');
  }
  expect((await upload(HEADER + ',,1,\n'.repeat(1501))).refusal).toBe('400 Maximum Exceeded');
  expect((await upload(HEADER, 'file')).refusal).toBe('400 Parameter Missing');
  expect((await admin.request('POST', CSV, HEADER)).status).toBe(415);
  const unbounded = { 'Content-Type': 'multipart/form-data; boundary=x' };
  expect((await admin.request('POST', CSV, HEADER, unbounded)).status).toBe(400);
  await bench.control('/quirks', { importNeedsPhonebookPart: true });
  expect((await upload(HEADER)).refusal).toBe('400 Parameter Missing');
  expect(await settled()).toHaveLength(31);
});

test('quirks make an import lose rows in silence', async () => {
  const { upload, settled } = await openBook({
    quirks: { importSkipsEvery: 3, importRefusesBadRows: false },
  });
  expect((await upload(`${HEADER},,1,\nNobody,,,\n,,3,\n,,4,\n`)).status).toBe(202);
  expect(await settled()).toEqual(['1', '4']);
});

test('an XML import skips bad contacts', async () => {
  const { bench, admin, settled } = await openBook();
  const document = { Contacts: { Contact: [{ firstName: 'Nobody' }, { phoneNumber: '007' }] } };
  expect((await admin.put(CONTACTS, document)).status).toBe(202);
  expect(await settled()).toEqual(['007']);
  await bench.control('/quirks', { xmlImportMethod: 'POST' });
  expect((await admin.put(CONTACTS, document)).status).toBe(405);
});

test('all the books together hold 50,000 contacts', async () => {
  const { bench, admin } = await openBook();
  const fill = async (name: number) => {
    const uri = await admin.create('PhoneBook', { name, type: 'TEAM' });
    const Contacts = '<Contact><phoneNumber>1</phoneNumber></Contact>'.repeat(6000);
    const { refusal } = await admin.put(`${uri}/Contacts`, { Contacts });
    bench.clock.advance(SECOND);
    return refusal;
  };
  for (let name = 1; name <= 8; name++) expect(await fill(name)).toBeUndefined();
  expect(await fill(9)).toBe('400 Maximum Exceeded');
});
