// What a gadget's origin answers over HTTP: its page, the shim, and files by way of the proxy.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { toFailure } from '@common/failure';
import { askedQuestion, type AskedQuestion } from '@common/gadget-frame';
import { LEFT_PATH, QUESTION_PATH, SHIM_PATH } from '@common/gadget-paths';
import type { HttpReply } from '../../net/http-client';
import { Scope } from '../../runtime/scope';
import { isInFinessesFolders, refused, webUrl } from './destinations';
import { MAX_MESSAGE_BYTES } from './limits';
import { statusFor, type ProxiedRequest } from './proxy';

/** Tells the frame's own address from a request for the gadget's XML, which has the same path. */
export const PAGE_MARK = ['container', 'floorwatch'] as const;

const HEADERS = {
  // Our page, in either host and under `npm run dev`.
  'Content-Security-Policy':
    "frame-ancestors 'self' floorwatch: http://127.0.0.1:* http://localhost:*",
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};
const PASSED_ON = /^(accept|authorization|content-type|locale|range|requestid|x-.*)$/;
const PASSED_BACK = /^(content-type|content-range|requestid)$/;
/** What a browser asks for only once. Data is the gadget's to ask for again. */
const PARTS = ['script', 'style', 'iframe'];

export interface SiteContent {
  origin: URL;
  /** Of the gadget's XML. */
  address: URL;
  page(): string;
  shim(): Promise<string>;
  /** The frame has gone on from the gadget's page. */
  left(): void;
  /** The signal says that the frame no longer waits for the answer. */
  ask(question: AskedQuestion, signal: AbortSignal): Promise<string | null>;
  send(url: URL, request: ProxiedRequest): Promise<HttpReply>;
}

/** Whether the request is for a part of the gadget itself. jQuery fetches scripts as data. */
export function isForPart({ headers, url = '' }: IncomingMessage): boolean {
  return PARTS.includes(String(headers['sec-fetch-dest'])) || /^[^?]*\.js(\?|$)/.test(url);
}

export async function serveSite(
  content: SiteContent,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const answer = (status: number, headers: OutgoingHttpHeaders, body: string | Buffer): void =>
    void response.writeHead(status, { ...headers, ...HEADERS }).end(body);
  const text = (type: string): OutgoingHttpHeaders => ({
    'Content-Type': `text/${type}; charset=utf-8`,
  });
  try {
    const url = webUrl(content.origin.origin + request.url);
    if (url?.origin !== content.origin.origin) throw refused('This is not a path.');
    if (url.searchParams.get(PAGE_MARK[0]) === PAGE_MARK[1])
      return answer(200, text('html'), content.page());
    // A page that the gadget shows can learn this origin, and a service worker would outlive it.
    if (request.headers['sec-fetch-site'] !== 'same-origin' || request.headers['service-worker']) {
      throw refused('Only the gadget itself may ask for this.');
    }
    if (url.pathname === SHIM_PATH) return answer(200, text('javascript'), await content.shim());
    if (url.pathname === LEFT_PATH) {
      content.left();
      return answer(204, {}, '');
    }
    if (url.pathname === QUESTION_PATH) {
      const waiting = new Scope();
      response.once('close', () => waiting.close());
      const question = askedQuestion.parse(JSON.parse(await readBody(request)));
      return answer(
        200,
        text('plain'),
        JSON.stringify(await content.ask(question, waiting.signal)),
      );
    }

    const reply = await content.send(upstream(url, content), {
      method: request.method ?? 'GET',
      headers: pick(request.headers, PASSED_ON),
      body: await readBody(request),
    });
    answer(reply.status, pick(reply.headers, PASSED_BACK), reply.bytes);
  } catch (error) {
    answer(statusFor(error), text('plain'), toFailure(error).message);
  }
}

/** Within a gadget's origin, Finesse's folders are on Finesse and all else is where it came from. */
export function upstream(
  url: URL,
  { origin, address }: Pick<SiteContent, 'origin' | 'address'>,
): URL {
  if (url.origin !== origin.origin) return url;
  const folder = new URL('.', address).pathname;
  const isBeside = folder !== '/' && url.pathname.startsWith(folder);
  const isOnFinesse = isInFinessesFolders(url) && !isBeside;
  return isOnFinesse ? url : new URL(address.origin + url.pathname + url.search + url.hash);
}

function pick(headers: IncomingMessage['headers'], names: RegExp): Record<string, string> {
  return Object.fromEntries(
    Object.keys(headers)
      .filter((name) => names.test(name))
      .map((name) => [name, String(headers[name])]),
  );
}

async function readBody(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_MESSAGE_BYTES) throw refused('The request is too large.');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
