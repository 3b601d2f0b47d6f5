import { FailureError } from '@common/failure';
import { MAX_DOCUMENT_BYTES, tooLarge } from '../xml/parse';

/** Node's own limit for a head. */
const MAX_LINE_BYTES = 16 * 1024;
const NOTHING: Buffer = Buffer.alloc(0);

export interface Reply {
  status: number;
  body: string;
  /** Whether the socket may carry another request. */
  keepAlive: boolean;
}

/** A step that pauses whenever it runs out of bytes, and is resumed with more, or null at the end. */
type Reading<Result> = Generator<void, Result, Buffer | null>;

/** Reads one HTTP/1.x reply (RFC 9112), however its bytes are split. */
export class ReplyReader {
  readonly #reading = this.#reply();
  readonly #body: Buffer[] = [];
  #bodyBytes = 0;
  #unread = NOTHING;

  constructor() {
    this.#reading.next();
  }

  /** Returns the reply once it is whole. Null says that the server has closed the socket. */
  read(bytes: Buffer | null): Reply | undefined {
    return this.#reading.next(bytes).value ?? undefined;
  }

  *#reply(): Reading<Reply> {
    const [, version, code] = /^HTTP\/(1\.[01]) (\d{3})\b/.exec(yield* this.#until('\r')) ?? [];
    if (!code) throw notHttp('no status line');
    // Each header follows a line feed, the first one too.
    const head = (yield* this.#until('\n\r\n')).toLowerCase();
    const status = Number(code);
    if (status < 200) return yield* this.#reply();

    const length = /\ncontent-length:(.*)/.exec(head)?.[1]?.trim();
    const isChunked = /\ntransfer-encoding:.*chunked/.test(head);
    const hasBody = status !== 204 && status !== 304;
    let keepAlive = version === '1.1' && !/\nconnection:.*close/.test(head);
    if (hasBody && isChunked) {
      yield* this.#chunks();
    } else if (hasBody && length !== undefined) {
      if (!/^\d+$/.test(length)) throw notHttp('a bad length');
      yield* this.#take(Number(length));
    } else if (hasBody) {
      keepAlive = false;
      yield* this.#rest();
    }

    const isLatin = /\ncontent-type:.*charset="?iso-8859-1/.test(head);
    const body = Buffer.concat(this.#body).toString(isLatin ? 'latin1' : 'utf8');
    return { status, body, keepAlive: keepAlive && !this.#unread.length };
  }

  *#chunks(): Reading<void> {
    for (;;) {
      const size = /^([\da-f]+)\s*(;|$)/i.exec(yield* this.#until('\r\n'))?.[1];
      if (!size) throw notHttp('a bad chunk size');
      if (!parseInt(size, 16)) break;
      yield* this.#take(parseInt(size, 16));
      if (yield* this.#until('\r\n')) throw notHttp('a chunk longer than its size');
    }
    // Trailers, up to an empty line.
    while (yield* this.#until('\r\n'));
  }

  *#until(mark: string): Reading<string> {
    for (;;) {
      const end = this.#unread.indexOf(mark);
      if ((end < 0 ? this.#unread.length : end) > MAX_LINE_BYTES) throw notHttp('an endless line');
      if (end >= 0) return this.#shift(end + mark.length).toString('latin1', 0, end);
      yield* this.#more();
    }
  }

  *#take(count: number): Reading<void> {
    const total = this.#bodyBytes + count;
    if (total > MAX_DOCUMENT_BYTES) throw tooLarge();
    while (this.#bodyBytes < total) {
      if (!this.#unread.length) yield* this.#more();
      const part = this.#shift(total - this.#bodyBytes);
      this.#body.push(part);
      this.#bodyBytes += part.length;
    }
  }

  *#rest(): Reading<void> {
    for (let bytes: Buffer | null = this.#unread; bytes; bytes = yield) {
      this.#unread = bytes;
      yield* this.#take(bytes.length);
    }
  }

  *#more(): Reading<void> {
    const bytes = (yield) ?? NOTHING;
    this.#unread = this.#unread.length ? Buffer.concat([this.#unread, bytes]) : bytes;
  }

  #shift(count: number): Buffer {
    const taken = this.#unread.subarray(0, count);
    this.#unread = this.#unread.subarray(count);
    return taken;
  }
}

function notHttp(what: string): FailureError {
  return new FailureError('bad-reply', 'The server’s reply cannot be read.', {
    detail: `HTTP with ${what}`,
  });
}
