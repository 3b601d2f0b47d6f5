import { readNumber } from '@common/phone-number';
import { csvText, originalText } from '../csv';
import { unreadable } from '../text';
import { FINESSE_HEADER } from './columns';
import { layoutOf, leftOut, type Layout } from './layout';
import { csvTable, type CsvRecord, type CsvTable } from './records';
import { contactsOf, noteLeftOut, tidy, whyOverLimit, type Finding, type Note } from './rows';

/** Far over every limit, so not worth the search for guards, which is slow on long cells. */
const LONG_CELL = 400;

export function readCsvContacts(text: string, note: Note): Finding[] {
  const table = csvTable(text);
  return readOwnExport(text, table) ?? readTable(table, /[\r\n]$/.test(text), note);
}

/** An untouched export is a backup: it comes back exactly, even with numbers that look wrong. */
function readOwnExport(text: string, { delimiter, header, body }: CsvTable): Finding[] | null {
  const isOurShape = ({ cells }: CsvRecord): boolean =>
    cells.length === FINESSE_HEADER.length && cells.every((cell) => cell.length < LONG_CELL);
  if (header.cells.join() !== FINESSE_HEADER.join() || !body.every(isOurShape)) return null;
  const rows = body.map(({ cells }) => cells.map(originalText));
  if (csvText([FINESSE_HEADER, ...rows], delimiter) !== `\uFEFF${text}`) return null;

  return body.map(({ line }, index) => {
    const [firstName = '', lastName = '', phoneNumber = '', description = ''] = rows[index] ?? [];
    const contact = { firstName, lastName, phoneNumber, description };
    const cause = phoneNumber ? whyOverLimit(contact) : 'There is no phone number.';
    return cause ? { line, cause } : { line, contact };
  });
}

function readTable(
  { delimiter, above, header, body }: CsvTable,
  endsLine: boolean,
  note: Note,
): Finding[] {
  const layout = layoutOf(header.cells.map(cellText), header.line);
  const unused = new Set<string>();
  const doubtful: number[] = [];
  const misplaced = above
    .filter(({ cells }) => cells.length > 1 && isAligned(cells.map(cellText), layout))
    .map(({ line }) => ({ line, cause: 'This looks like a contact, but is above the header.' }));

  const found = body.flatMap((record): Finding[] => {
    const cells = record.cells.map(cellText);
    // A blank row, or the header again, as in joined files.
    if (cells.every((cell, index) => !cell || cell === layout.headings[index])) return [];
    const cause = whyMisshapen(cells, layout, !endsLine && record === body.at(-1));
    if (cause) return [withExtent({ line: record.line, cause }, record)];
    const greedy = record.cells.find((cell) => holdsRows(cell, delimiter, layout));
    // The parser leaves the marks on a value only where they do not pair up.
    if (greedy?.startsWith('"'))
      return [
        withExtent(
          { line: record.line, cause: 'A stray quotation mark takes in other rows.' },
          record,
        ),
      ];
    if (greedy) doubtful.push(record.line);
    for (const heading of leftOut(layout, cells)) unused.add(heading);
    return contactsOf(record.line, cells, layout).map((each) => withExtent(each, record));
  });

  const [unknown] = unused;
  if (unknown && (layout.firstName ?? layout.lastName ?? layout.otherNames[0]) === undefined)
    throw unreadable(
      `the header on line ${header.line} has no column for names; if “${unknown.slice(0, 40)}” holds them, call it Name`,
    );
  if (doubtful.length)
    note(
      `Quotation marks make one value of what look like further contacts. Check line ${doubtful.slice(0, 8).join(', line ')}${doubtful.length > 8 ? ' and others' : ''}.`,
    );
  noteLeftOut(unused, note);
  return [...misplaced, ...found];
}

/** Without what keeps a value text in a spreadsheet: `="0123"`, or our own export's guards. */
function cellText(cell: string): string {
  const unguarded = cell.length < LONG_CELL ? originalText(cell) : cell;
  return tidy(unguarded).replace(/^="([^"]*)"$/, '$1');
}

/** Empty cells at the end of a row may be missing or extra, so long as nothing has shifted. */
function whyMisshapen(cells: string[], layout: Layout, isUnfinished: boolean): string | null {
  const width = layout.headings.length;
  if (cells.length === width) return null;
  const counts = `The row has ${cells.length} ${cells.length === 1 ? 'column' : 'columns'}, and the header has ${width}.`;
  if (cells.slice(width).some(Boolean))
    return `${counts} Put quotation marks around a value that holds the separator.`;
  if (cells.length < width && isUnfinished) return `${counts} The file may have been cut short.`;
  return isAligned(cells, layout) ? null : counts;
}

function isAligned(cells: string[], { numbers, firstName, lastName }: Layout): boolean {
  const holdsNumber = (index = -1): boolean => readNumber(cells[index] ?? '') !== null;
  return numbers.some(holdsNumber) && ![firstName, lastName].some(holdsNumber);
}

/** Whether a value of several lines has one that would be a contact by itself. */
function holdsRows(cell: string, delimiter: string, layout: Layout): boolean {
  if (!/[\r\n]/.test(cell)) return false;
  return cell
    .split(/[\r\n]+/)
    .map((line) => line.split(delimiter))
    .some((cells) => cells.length >= layout.headings.length && isAligned(cells, layout));
}

/** A stray quotation mark takes the rows after it into one value. */
function withExtent(found: Finding, { line, lastLine }: CsvRecord): Finding {
  if ('contact' in found || lastLine === line) return found;
  return { line, cause: `${found.cause} Its quotation marks run on to line ${lastLine}.` };
}
