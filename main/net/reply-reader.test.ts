import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReplyReader } from './reply-reader';

const OK = 'HTTP/1.1 200 OK\r\n';
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;

/** Feeds the pieces, and then the socket's closing if they did not make a whole reply. */
function read(...pieces: (string | Buffer)[]) {
  const reader = new ReplyReader();
  for (const piece of pieces) {
    const reply = reader.read(Buffer.from(piece));
    if (reply) return reply;
  }
  return reader.read(null);
}

test.each([
  ['a length', `${OK}content-LENGTH:  5 \r\n\r\nInés`, true],
  ['chunks', `${CHUNKED}2;a=b\r\nIn\r\n3\r\nés\r\n0\r\nTrailer: x\r\n\r\n`, true],
  ['an interim reply', `HTTP/1.1 100 Continue\r\n\r\n${OK}Content-Length: 5\r\n\r\nInés`, true],
  ['a wish to close', `${OK}Connection: Close\r\nContent-Length: 5\r\n\r\nInés`, false],
  ['HTTP/1.0', 'HTTP/1.0 200 OK\r\nContent-Length: 5\r\n\r\nInés', false],
  ['no length', `${OK}X-Content-Length: 1\r\n\r\nInés`, false],
])('a reply with %s is read however it is split', (_name, text, keepAlive) => {
  const bytes = Buffer.from(text);
  const cuts = fc.uniqueArray(fc.integer({ min: 1, max: bytes.length - 1 }), { maxLength: 30 });
  const property = fc.property(cuts, (some) => {
    const starts = [0, ...some.sort((a, b) => a - b)];
    const pieces = starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
    expect(read(...pieces)).toEqual({ status: 200, body: 'Inés', keepAlive });
  });
  fc.assert(property, { seed: 1 });
});

test('Latin-1 is decoded where it is declared', () => {
  const head = `${OK}Content-Type: text/xml; charset="ISO-8859-1"\r\nContent-Length: 4\r\n\r\n`;
  expect(read(head, Buffer.from('Inés', 'latin1'))?.body).toBe('Inés');
});

test('a status that has no body is not waited on', () => {
  expect(read('HTTP/1.1 204 No Content\r\n\r\n')).toEqual({
    status: 204,
    body: '',
    keepAlive: true,
  });
});

test('a socket that brought more than one reply is not used again', () => {
  expect(read(`${OK}Content-Length: 1\r\n\r\nab`)).toMatchObject({ body: 'a', keepAlive: false });
});

test.each([OK, `${OK}Content-Length: 5\r\n\r\nIn`, `${CHUNKED}2\r\nIn\r\n`])(
  'a reply that is cut short is no reply: %j',
  (text) => expect(read(text)).toBeUndefined(),
);

const HUGE = 'x'.repeat(17 * 1024 * 1024);

test.each([
  { detail: 'no status line', pieces: ['SSH-2.0-OpenSSH\r\n'] },
  { detail: 'a bad length', pieces: [`${OK}Content-Length: -1\r\n\r\n`] },
  { detail: 'a bad chunk size', pieces: [`${CHUNKED}two\r\n`] },
  { detail: 'a chunk longer', pieces: [`${CHUNKED}1\r\nab\r\n`] },
  { detail: 'an endless line', pieces: [OK, HUGE] },
  { detail: '16 MiB', pieces: [`${OK}Content-Length: ${HUGE.length}\r\n\r\n`] },
  { detail: '16 MiB', pieces: [`${CHUNKED}${HUGE.length.toString(16)}\r\n`] },
  { detail: '16 MiB', pieces: [`${OK}\r\n`, HUGE] },
])('a reply is refused for $detail', ({ detail, pieces }) => {
  const failure = expect.objectContaining({ detail: expect.stringContaining(detail) });
  expect(() => read(...pieces)).toThrow(expect.objectContaining({ failure }));
});
