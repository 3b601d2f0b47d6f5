import { FailureError, isFailure } from '@common/failure';
import { checkSize } from '../text';
import { contactFileText } from './file-text';
import { readCsvContacts } from './read-csv';
import { readXmlContacts } from './read-xml';
import type { ContactProblem, ContactRow, Note } from './rows';

export const MAX_CONTACT_FILE_BYTES = 5 * 1024 * 1024;

interface ReadOptions {
  /** For a file that marks no encoding. */
  encoding?: string;
  /** Hears what was assumed or left out, which the user should be told. */
  note?: Note;
}

/** Reads CSV or XML. A bad row is a problem; a file that cannot be read as a whole is refused. */
export function readContacts(
  bytes: Buffer,
  { encoding, note = () => undefined }: ReadOptions = {},
): { rows: ContactRow[]; problems: ContactProblem[] } {
  try {
    checkSize(bytes.length, MAX_CONTACT_FILE_BYTES);
    const text = contactFileText(bytes, encoding, note);
    const read = text.trimStart().startsWith('<') ? readXmlContacts : readCsvContacts;
    const found = read(text, note);
    return {
      rows: found.filter((each) => 'contact' in each),
      problems: found.filter((each) => 'cause' in each),
    };
  } catch (error) {
    throw isFailure(error, 'invalid-input') ? refusal(error.message) : error;
  }
}

export function refusal(why: string): FailureError {
  return new FailureError('invalid-input', `Cannot read the phone book file: ${why}.`);
}
