import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { FailureError } from '@common/failure';
import { MAX_DOCUMENT_BYTES, tooLarge } from '../xml/parse';

export interface HttpReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
  /** The body undecoded, for what is not text. */
  bytes: Buffer;
}

/** Reads a whole reply, which must be within the size limit both as sent and once unpacked. */
export async function readReply(
  response: IncomingMessage,
  onProgress: () => void,
): Promise<HttpReply> {
  const { statusCode: status = 0, headers } = response;
  let bytes = await readBytes(response, onProgress);
  if (bytes.length && /^(x-)?gzip$/i.test(headers['content-encoding'] ?? '')) {
    bytes = gunzip(bytes);
    // A gadget is given these headers with the unpacked body.
    delete headers['content-encoding'];
    delete headers['content-length'];
  }
  const isLatin = /charset="?iso-8859-1/i.test(headers['content-type'] ?? '');
  return { status, headers, body: bytes.toString(isLatin ? 'latin1' : 'utf8'), bytes };
}

function readBytes(response: IncomingMessage, onProgress: () => void): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    response.on('error', reject);
    if (Number(response.headers['content-length']) > MAX_DOCUMENT_BYTES) return reject(tooLarge());
    onProgress();
    response.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_DOCUMENT_BYTES) return reject(tooLarge());
      chunks.push(chunk);
      onProgress();
    });
    response.on('end', () => resolve(Buffer.concat(chunks)));
  });
}

function gunzip(packed: Buffer): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: MAX_DOCUMENT_BYTES });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw new FailureError('bad-reply', 'The server’s reply cannot be read.', {
      detail: 'its gzip compression is damaged',
    });
  }
}
