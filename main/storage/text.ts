import { open } from 'node:fs/promises';
import { FailureError } from '@common/failure';

/** Reads a user's text file in whatever encoding it marks, and refuses one that marks none. */
export async function readTextFile(path: string, maxBytes: number): Promise<string> {
  const file = await open(path);
  try {
    const chunks: Buffer[] = [];
    // Counted while reading, because a pipe has no size to ask for.
    let size = 0;
    for await (const chunk of file.createReadStream({ autoClose: false })) {
      size += (chunk as Buffer).length;
      if (size > maxBytes) throw unreadable(`it is larger than ${maxBytes / 1024 / 1024} MiB`);
      chunks.push(chunk as Buffer);
    }
    return decodeText(Buffer.concat(chunks));
  } finally {
    await file.close();
  }
}

function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Streaming avoids a shortcut in some Node releases that reads windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw unreadable(`it is not valid ${encoding.toUpperCase()}; save it as UTF-8`);
  }
}

function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  const head = bytes.toString('latin1', 0, 200);
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(head)?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  return declared && !/^utf-?16/i.test(declared) ? declared : 'utf-8';
}

function unreadable(why: string): FailureError {
  return new FailureError('invalid-input', why);
}
