import { isUtf8 } from 'node:buffer';
import { decodeText, markedEncoding, unreadable } from '../text';
import { likelyCodePage } from './code-page';
import type { Note } from './rows';

const OTHER_FORMATS: [start: RegExp, name: string][] = [
  [/^504b0304/, 'a workbook (.xlsx, .ods) or another zip archive'],
  [/^d0cf11e0/, 'an Excel workbook (.xls) or another Office document'],
  [/^25504446/, 'a PDF document'],
  [/^7b5c727466/, 'a rich text document'],
];

export function otherFormat(name: string): Error {
  return unreadable(`it is ${name}; save the contacts as CSV`);
}

export function contactFileText(bytes: Buffer, chosen: string | undefined, note: Note): string {
  const format = OTHER_FORMATS.find(([start]) => start.test(bytes.toString('hex', 0, 8)));
  if (format) throw otherFormat(format[1]);
  const marked = markedEncoding(bytes);
  if (!marked && !chosen && bytes.includes(0)) throw otherFormat('not a text file');

  const decoded = decodeText(bytes, marked ?? chosen ?? unmarkedEncoding(bytes, note));
  // Old Windows tools end a file with Ctrl-Z, and joining files leaves byte-order marks inside.
  // eslint-disable-next-line no-control-regex
  const text = decoded.replace(/\x1a\s*$/, '').replace(/^\uFEFF+/, '');
  if (text.includes('\0')) throw otherFormat('not a text file');
  if (!text.trim()) throw unreadable('it is empty');
  if (/^\s*BEGIN:VCARD/i.test(text)) throw otherFormat('a vCard file');
  return text;
}

function unmarkedEncoding(bytes: Buffer, note: Note): string {
  if (isUtf8(bytes)) return 'utf-8';
  const { encoding, sample } = likelyCodePage(bytes);
  note(`The file names no encoding and was read as ${encoding}. Check words such as “${sample}”.`);
  return encoding;
}
