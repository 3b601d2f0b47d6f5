import { open } from 'node:fs/promises';
import { FailureError } from '@common/failure';
import iconv from 'iconv-lite';

/** Reads a user's text file in whatever encoding it marks, and refuses one that marks none. */
export async function readTextFile(path: string, maxBytes: number): Promise<string> {
  return decodeMarked(await readBytes(path, maxBytes));
}

export function decodeMarked(bytes: Buffer): string {
  return decodeText(bytes, markedEncoding(bytes) ?? 'utf-8');
}

export async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const chunks: Buffer[] = [];
    // Counted while reading, because a pipe has no size to ask for.
    let size = 0;
    for await (const chunk of file.createReadStream({ autoClose: false })) {
      size += (chunk as Buffer).length;
      checkSize(size, maxBytes);
      chunks.push(chunk as Buffer);
    }
    return Buffer.concat(chunks);
  } finally {
    await file.close();
  }
}

export function checkSize(size: number, maxBytes: number): void {
  if (size > maxBytes) throw unreadable(`it is larger than ${maxBytes / 1024 / 1024} MiB`);
}

export function decodeText(bytes: Buffer, encoding: string): string {
  const name = encoding.toUpperCase();
  // As on the web, since files that claim Latin-1 are written by Windows.
  const actual = /^(ISO-?8859-1|LATIN-?1)$/.test(name) ? 'windows-1252' : encoding;
  if (!iconv.encodingExists(actual)) throw unreadable(`${name} is not a known encoding`);
  const text = iconv.decode(bytes, actual);
  const isWhole = /^UTF-?16/.test(name) ? bytes.length % 2 === 0 : true;
  // The replacement character is a fault, unless the file really holds one.
  const isValid = !text.includes('\uFFFD') || bytes.includes(iconv.encode(text, actual));
  if (isWhole && isValid) return text;
  throw unreadable(`line ${firstFaultyLine(text)} is not valid ${name}; save the file as UTF-8`);
}

/** Of decoded text: the line of its first replacement character, or else its last. */
export function firstFaultyLine(text: string): number {
  return (text.split('\uFFFD', 1)[0] ?? '').split(/\r\n?|\n/).length;
}

/** What a byte-order mark, the zero bytes of wide text, or an XML declaration says. */
export function markedEncoding(bytes: Buffer): string | null {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  if (/^(fffe|(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00))/.test(start)) return 'utf-16be';
  const head = bytes.toString('latin1', 0, 200);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  return declared && !/^utf-?16/i.test(declared) ? declared : null;
}

/** `why` completes a sentence such as "Cannot read the file: …". */
export function unreadable(why: string): FailureError {
  return new FailureError('invalid-input', why);
}
