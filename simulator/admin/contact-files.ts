import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { Element } from 'ltx';
import { toLatin1 } from '../centre/call-data';
import type { PhoneBook } from '../configuration/model';
import type { Reply } from '../net/http';
import { readParts } from '../net/multipart';
import { ApiError, invalidInput, methodNotAllowed, parameterMissing } from '../rest/api-error';
import { bodyOf, type AdminRoute, type NodeRequest } from '../rest/route';
import { Form } from '../rest/form';
import { CONTROL_CHARACTERS } from '../wire/xml';
import { bookAt, contactIn, mustHold, type ContactDetails } from './phone-books';
import { nextId } from './resource';

const HEADER = ['First Name', 'Last Name', 'Phone Number', 'Notes'];
const COLUMNS = ['firstName', 'lastName', 'phoneNumber', 'description'] as const;
const CONTACTS = '/PhoneBook/:id/Contacts';
const CSV = `${CONTACTS}/csvFileContent`;

export const contactFileRoutes: AdminRoute[] = [
  { method: 'GET', path: CSV, serve: exportCsv },
  { method: 'POST', path: CSV, consumes: 'multipart/form-data', serve: importCsv },
  ...(['PUT', 'POST'] as const).map((method): AdminRoute => ({
    method,
    path: CONTACTS,
    serve(request, id) {
      if (method !== request.deployment.quirks.xmlImportMethod) throw methodNotAllowed(method);
      const rows = new Form(bodyOf(request, 'Contacts')).children('Contact');
      return replaceLater(request, bookAt(request, id), rows, { refusesBadRows: false });
    },
  })),
];

function exportCsv(request: NodeRequest, id: string): Reply {
  const { exportCharset } = request.deployment.quirks;
  const rows = bookAt(request, id).contacts.map((contact) => COLUMNS.map((name) => contact[name]));
  const csv = stringify([HEADER, ...rows], { quoted: true, quoted_empty: true });
  return {
    status: 200,
    headers: { 'Content-Type': `text/CSV; charset=${exportCharset}` },
    body: exportCharset === 'UTF-8' ? csv : Buffer.from(toLatin1(csv), 'latin1'),
  };
}

function importCsv(request: NodeRequest, id: string): Reply {
  const { quirks } = request.deployment;
  const book = bookAt(request, id);
  const parts = readParts(request.headers['content-type'] ?? '', request.bytes);
  if (!parts) throw new ApiError(400, 'Bad Request', 'The form is malformed');
  const file = parts.get('datafile');
  if (!file) throw parameterMissing('datafile');
  if (quirks.importNeedsPhonebookPart && !parts.has('phonebook'))
    throw parameterMissing('phonebook');

  // Windows-1252 has € and curly quotes where Latin-1 has control characters.
  const [header, ...rows] = recordsIn(file.toString('latin1').replace(CONTROL_CHARACTERS, '?'));
  if (header?.join('\n') !== HEADER.join('\n')) throw invalidInput('datafile', 'has no header');
  return replaceLater(request, book, rows.map(asForm), {
    refusesBadRows: quirks.importRefusesBadRows,
  });
}

function recordsIn(csv: string): string[][] {
  try {
    return parse(csv, { record_delimiter: ['\r\n', '\n'], skip_empty_lines: true });
  } catch {
    throw invalidInput('datafile', 'is not CSV of four columns');
  }
}

function asForm(row: string[]): Form {
  const contact = new Element('Contact');
  for (const [index, name] of COLUMNS.entries()) contact.c(name).t(row[index] ?? '');
  return new Form(contact);
}

/** The 202 comes first: until the delay is over, the book reads as it was. */
function replaceLater(
  request: NodeRequest,
  book: PhoneBook,
  rows: Form[],
  { refusesBadRows }: { refusesBadRows: boolean },
): Reply {
  const { configuration, clock } = request.centre;
  const { importDelayMs, importSkipsEvery } = request.deployment.quirks;
  mustHold(request, book, rows.length);
  const taken = rows.flatMap((row, index): ContactDetails[] => {
    if (importSkipsEvery > 0 && (index + 1) % importSkipsEvery === 0) return [];
    try {
      return [contactIn(row)];
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (refusesBadRows) throw invalidInput(error.data, `in row ${index + 1} is not accepted`);
      return [];
    }
  });
  clock.after(importDelayMs, () => {
    const contacts = taken.map((details) => ({ id: nextId(configuration, 'Contact'), ...details }));
    // In place, as a book that is renamed meanwhile keeps this list.
    book.contacts.splice(0, Infinity, ...contacts);
  });
  return { status: 202 };
}
