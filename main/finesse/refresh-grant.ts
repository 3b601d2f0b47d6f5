// Renews a single sign-on token as the browser that signed on would: with cookies and redirects.
import type { CookieJar } from 'tough-cookie';
import { tryUrl } from '../net/address';
import type { HttpReply, HttpRequest } from '../net/http-client';
import { outOfService, signOnEnded } from './refusals';
import { isSafeStep, readGrant, TIMEOUT_MS, tokenUrl, type Grant } from './sign-on';

const MAX_REDIRECTS = 10;
const REDIRECTS_TO_GET = [301, 302, 303];
const REDIRECTS_WITH_BODY = [307, 308];
const REFUSALS = [400, 401, 403];

export interface Refresh {
  /** The node to ask, and every node that may be sent the tokens. */
  node: URL;
  nodes: URL[];
  userName: string;
  cookies: CookieJar;
  send(origin: URL, request: HttpRequest): Promise<HttpReply>;
}

export async function refreshGrant(refresh: Refresh, old: Grant): Promise<Grant> {
  const start = tokenUrl(refresh.node, refresh.userName);
  const form = new URLSearchParams({ token: old.token, 'refresh-token': old.refresh_token ?? '' });
  const { url, reply } = await follow(refresh, start, String(form));
  if (REFUSALS.includes(reply.status)) throw signOnEnded(`HTTP ${reply.status}`);
  if (reply.status !== 200) throw outOfService(refresh.node, `HTTP ${reply.status} for a token`);
  if (url.pathname !== start.pathname) throw signOnEnded(`${url.host} wants the user again`);
  const fresh = readGrant(reply.body);
  return { ...fresh, refresh_token: fresh.refresh_token ?? old.refresh_token };
}

async function follow(
  refresh: Refresh,
  start: URL,
  form: string,
): Promise<{ url: URL; reply: HttpReply }> {
  let url = start;
  let body: string | undefined = form;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const reply = await sendWithCookies(refresh, url, body);
    if (REDIRECTS_TO_GET.includes(reply.status)) body = undefined;
    else if (!REDIRECTS_WITH_BODY.includes(reply.status)) return { url, reply };

    const { location } = reply.headers;
    const next = location ? tryUrl(location, url) : null;
    if (!next || !isSafeStep(start, next)) {
      throw signOnEnded(`${url.host} redirected to an address that is missing or not encrypted`);
    }
    if (body && !refresh.nodes.some(({ origin }) => origin === next.origin)) {
      throw signOnEnded(`${url.host} asked for the tokens to be sent on to ${next.host}`);
    }
    url = next;
  }
  throw outOfService(refresh.node, 'Too many redirects for a token');
}

async function sendWithCookies(
  { cookies, send }: Refresh,
  url: URL,
  body: string | undefined,
): Promise<HttpReply> {
  const cookie = cookies.getCookieStringSync(url.href);
  const reply = await send(new URL(url.origin), {
    method: body ? 'POST' : 'GET',
    path: url.pathname + url.search,
    headers: {
      ...(cookie && { Cookie: cookie }),
      ...(body && { 'Content-Type': 'application/x-www-form-urlencoded' }),
    },
    body,
    timeoutMs: TIMEOUT_MS,
  });
  for (const header of reply.headers['set-cookie'] ?? []) {
    cookies.setCookieSync(header, url.href, { ignoreError: true });
  }
  return reply;
}
