import type { CsvFile } from '@common/model/history';
import { stringify } from 'csv-stringify/sync';

/** A string stays text in the spreadsheet, whatever it looks like. */
export type Cell = string | number | Date | { dayOf: Date } | null;

/** Also after a separator, since a spreadsheet in another locale may split the line there. */
const FORMULA_START = /(?<=^|[,;\t\r\n])(?=[\s"']*[=+\-@＝＋－＠])/g;
const GUARDED_FORMULA_START = /(?<=^|[,;\t\r\n])'(?=[\s"']*[=+\-@＝＋－＠])/g;
const NUMBER_START = /^\s*[(.]?\d/;

/** A leading tab keeps Excel from making a number or a date of `007` or `1/2`, and does not show. */
function asText(text: string): string {
  const inert = text.replace(FORMULA_START, "'");
  return NUMBER_START.test(inert) ? `\t${inert}` : inert;
}

/** The string that a cell was written from. */
export function originalText(cell: string): string {
  const inert = cell.startsWith('\t') && NUMBER_START.test(cell) ? cell.slice(1) : cell;
  return inert.replace(GUARDED_FORMULA_START, '');
}

/** In this machine's time zone, and in the one form that Excel reads in every locale. */
function localTime(date: Date): string {
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

function localDay({ dayOf }: { dayOf: Date }): string {
  return localTime(dayOf).slice(0, 10);
}

/** Tells apart the two hours that read the same when the clocks go back. */
export function utcOffset(date: Date): string {
  const minutes = -date.getTimezoneOffset();
  const hoursAndMinutes = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return `UTC${minutes < 0 ? '-' : '+'}${hoursAndMinutes}`;
}

export function seconds(ms: number | null): number | null {
  return ms === null ? null : Math.round(ms / 1000);
}

/** Where the comma is the decimal mark, Excel splits at semicolons. */
function localDelimiter(): string {
  return (0.5).toLocaleString().includes(',') ? ';' : ',';
}

export function csvText(rows: Cell[][], delimiter = localDelimiter()): string {
  return stringify(rows, {
    bom: true,
    delimiter,
    record_delimiter: 'windows',
    quoted_string: true,
    cast: { string: asText, date: localTime, object: (cell) => localDay(cell as { dayOf: Date }) },
  });
}

/** Of `subject`, which a server chose, only the letters and digits reach the name. */
export function csvFile(
  title: string,
  at: number,
  rows: Cell[][],
  subject: string[] = [],
): CsvFile {
  const words = subject.map((part) => part.slice(0, 40).match(/[\p{L}\p{N}]+/gu) ?? []).flat();
  const name = ['floorwatch', title, localDay({ dayOf: new Date(at) }), ...words].join('-');
  return { name: `${name}.csv`, text: csvText(rows) };
}
