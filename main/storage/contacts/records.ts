// Splits CSV into records, from its header on.
import { CsvError, parse, type Options } from 'csv-parse/sync';
import { unreadable } from '../text';
import { isNumberHeading, meaningOf } from './columns';

export interface CsvRecord {
  line: number;
  lastLine: number;
  cells: string[];
}

export interface CsvTable {
  delimiter: string;
  above: CsvRecord[];
  header: CsvRecord;
  body: CsvRecord[];
}

/** Twice the contacts that a whole Finesse system holds. It bounds the work on tiny rows. */
const MAX_LINES = 100_000;
const HEADER_WITHIN_LINES = 50;
const MAX_HEADER_LENGTH = 10_000;
const DELIMITERS = [',', ';', '\t', '|'];
/** The first is what Windows makes of a CRLF that is written as text. */
const LINE_ENDS = ['\r\r\n', '\r\n', '\n', '\r'];
const LINE_END = new RegExp(`(${LINE_ENDS.join('|')})`);

export function csvTable(text: string): CsvTable {
  // Lines at even places, and their ends between them.
  const pieces = text.split(LINE_END, 2 * (MAX_LINES + 1));
  if (pieces.length > 2 * MAX_LINES + 1)
    throw unreadable(`it has more than ${MAX_LINES.toLocaleString('en')} lines`);
  const top = pieces.slice(0, 2 * HEADER_WITHIN_LINES).filter((_, index) => index % 2 === 0);
  const declared = /^"?sep=(.)/i.exec(top[0] ?? '')?.[1];
  const { delimiter, index } = findHeader(top, new Set([declared ?? ',', ...DELIMITERS]));
  const [header, ...body] = records(pieces.slice(2 * index).join(''), delimiter, index + 1);
  const above = top
    .slice(0, index)
    .map((line, at) => ({ line: at + 1, lastLine: at + 1, cells: cellsOf(line, delimiter) }));
  return { delimiter, above, header: header as CsvRecord, body };
}

/** The line and delimiter that give the most known headings. A title may hold one by chance. */
function findHeader(
  lines: string[],
  delimiters: Set<string>,
): { delimiter: string; index: number } {
  const candidates = lines.flatMap((line, index) =>
    [...delimiters].flatMap((delimiter) => {
      const cells = cellsOf(line, delimiter);
      const known = cells.filter(meaningOf).length;
      return cells.some(isNumberHeading) ? [{ delimiter, index, known, width: cells.length }] : [];
    }),
  );
  const [best] = candidates.sort(
    (a, b) => b.known - a.known || (a.index === b.index ? b.width - a.width : 0),
  );
  if (best) return best;
  throw unreadable(
    `none of its first ${HEADER_WITHIN_LINES} lines is a header with a phone number column; ` +
      'name the columns First Name, Last Name, Phone Number and Notes, with commas, semicolons or tabs between',
  );
}

/** None if the line is no record by itself, as a title need not be. */
function cellsOf(line: string, delimiter: string): string[] {
  try {
    return line.length > MAX_HEADER_LENGTH ? [] : (records(line, delimiter, 1)[0]?.cells ?? []);
  } catch {
    return [];
  }
}

function records(text: string, delimiter: string, firstLine: number, rtrim = true): CsvRecord[] {
  const found: CsvRecord[] = [];
  let line = firstLine;
  const options: Options = {
    delimiter,
    record_delimiter: LINE_ENDS,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    rtrim,
    // The parser's own count takes a quoted CRLF for two lines.
    on_record(cells) {
      const lastLine = line + (cells.join(' ').split(LINE_END).length - 1) / 2;
      found.push({ line, lastLine, cells });
      line = lastLine + 1;
      return null;
    },
  };
  try {
    parse(text, options);
    return found;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser cannot both allow spaces after a closing quote and read `"Al" Ng` as it stands.
    if (rtrim) return records(text, delimiter, firstLine, false);
    throw unreadable(`a quotation mark on line ${line} is never closed`);
  }
}
