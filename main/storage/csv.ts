import type { CsvFile } from '@common/model/history';
import { stringify } from 'csv-stringify/sync';

/** A string stays text in the spreadsheet, whatever it looks like. */
export type Cell = string | number | Date | null;

/** Also after a separator, since a spreadsheet in another locale may split the line there. */
const FORMULA_START = /(^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** A leading tab keeps Excel from making a number or a date of `007` or `1/2`, and does not show. */
function asText(text: string): string {
  const inert = text.replace(FORMULA_START, "$1'");
  return /^\s*\d/.test(inert) ? `\t${inert}` : inert;
}

/** In this machine's time zone, and in the one form that Excel reads in every locale. */
function localTime(date: Date): string {
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

export function seconds(ms: number | null): number | null {
  return ms === null ? null : Math.round(ms / 1000);
}

/** The name holds only our own words and a date, so nothing from a server reaches a path. */
export function csvFile(title: string, at: number, rows: Cell[][]): CsvFile {
  const text = stringify(rows, {
    bom: true,
    // Where the comma is the decimal mark, Excel splits at semicolons.
    delimiter: (0.5).toLocaleString().includes(',') ? ';' : ',',
    record_delimiter: 'windows',
    quoted_string: true,
    cast: { string: asText, date: localTime },
  });
  return { name: `floorwatch-${title}-${localTime(new Date(at)).slice(0, 10)}.csv`, text };
}
