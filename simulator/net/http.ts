import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';

const MAX_BODY_BYTES = 8 * 1024 * 1024;

export interface Reply {
  status: number;
  type?: string;
  body?: string | Buffer;
  headers?: OutgoingHttpHeaders;
}

export function send(response: ServerResponse, { status, type, body = '', headers }: Reply): void {
  const bytes = Buffer.from(body);
  response.writeHead(status, {
    ...(type && { 'Content-Type': `${type}; charset=utf-8` }),
    'Content-Length': bytes.length,
    ...headers,
  });
  response.end(bytes);
}

/** What a web server says when the application behind it is missing. It is not well-formed XML. */
export function errorPage(status: number, title: string): Reply {
  const body = `<!DOCTYPE html><html><title>${status}</title><body><h1>${title}</h1><hr></html>`;
  return { status, type: 'text/html', body };
}

/** Calls back with the whole body, unless the client goes away or sends too much. */
export function readBody(
  request: IncomingMessage,
  response: ServerResponse,
  onBody: (text: string, bytes: Buffer) => void,
): void {
  const chunks: Buffer[] = [];
  let size = 0;
  request.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  });
  request.on('end', () => {
    if (size > MAX_BODY_BYTES) return send(response, errorPage(413, 'Request too large'));
    const bytes = Buffer.concat(chunks);
    onBody(bytes.toString(), bytes);
  });
}

export function splitUrl({ url = '' }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = '', ...query] = url.split('?');
  return { path, query: new URLSearchParams(query.join('?')) };
}

/** The values of a pattern's `:name` segments in order, or nothing if the path does not fit. */
export function matchPath(pattern: string, path: string): string[] | undefined {
  const expected = pattern.split('/');
  const actual = path.replace(/\/$/, '').split('/');
  const isParameter = (index: number): boolean => expected[index]?.startsWith(':') ?? false;
  if (actual.length !== expected.length) return undefined;
  if (!actual.every((segment, i) => isParameter(i) || segment === expected[i])) return undefined;
  try {
    return actual.filter((_, i) => isParameter(i)).map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

/** Lets any page call a node, so that browser clients work. Returns true if it has replied. */
export function answerCors(request: IncomingMessage, response: ServerResponse): boolean {
  if (request.headers.origin) response.setHeader('Access-Control-Allow-Origin', '*');
  if (request.method !== 'OPTIONS') return false;
  send(response, {
    status: 200,
    headers: {
      'Access-Control-Allow-Methods': 'GET, POST, PUT, DELETE, OPTIONS',
      'Access-Control-Allow-Headers': 'Authorization, Content-Type, requestId',
      'Access-Control-Max-Age': 86_400,
    },
  });
  return true;
}
