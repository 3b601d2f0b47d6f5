import type { Contact } from '@common/model/phone';
import { stringify } from 'csv-stringify/sync';
import { FINESSE_HEADER, finesseRow } from '../../storage/contacts/columns';
import { listPath } from './addresses';
import type { AdminRest } from './admin-rest';

const BEYOND_LATIN_1 = /[^\t\n\r -~\xa0-\xff]/gu;

const asImported = (text: string): string => text.replace(BEYOND_LATIN_1, '?');

/** Each word of the contact that an import would alter. */
export function lostInLatin1(contact: Contact): { word: string; becomes: string }[] {
  return [
    ...new Set(
      Object.values(contact)
        .join(' ')
        .split(/[ \t\n]/),
    ),
  ]
    .map((word) => ({ word, becomes: asImported(word) }))
    .filter(({ word, becomes }) => word !== becomes);
}

/** The contact as an import leaves it. */
export function inLatin1(contact: Contact): Contact {
  const cells = Object.entries(contact).map(([key, text]) => [key, asImported(text)]);
  return Object.fromEntries(cells);
}

/** Replaces the whole book. Finesse answers 202, and does the work a little later. */
export async function uploadContacts(
  rest: AdminRest,
  bookId: string,
  contacts: Contact[],
  boundary: string,
): Promise<void> {
  const rows = contacts.map(inLatin1).map(finesseRow);
  const options = { quoted: true, quoted_empty: true, record_delimiter: 'windows' } as const;
  const body = [
    `--${boundary}`,
    'Content-Disposition: form-data; name="phonebook"',
    '',
    '',
    `--${boundary}`,
    'Content-Disposition: form-data; name="datafile"; filename="contacts.csv"',
    'Content-Type: text/csv',
    '',
    stringify([FINESSE_HEADER, ...rows], options),
    `--${boundary}--`,
    '',
  ].join('\r\n');
  await rest.write(
    'POST',
    `${listPath({ kind: 'contacts', bookId })}/csvFileContent`,
    Buffer.from(body, 'latin1'),
    `multipart/form-data; boundary=${boundary}`,
  );
}
