// Single sign-on on the wire: who uses it, and the token endpoint, which lies outside the API.
import { FailureError } from '@common/failure';
import { z } from 'zod';
import { isLoopback, isSecure } from '../net/address';
import type { HttpClient } from '../net/http-client';
import { parseXml } from '../xml/parse';
import { constant } from '../xml/read';
import { outOfService } from './refusals';
import { uris } from './uris';

export const TIMEOUT_MS = 5_000;

/** It goes into a header, so it must be printable and have no space. */
const token = z.string().regex(/^[!-~]+$/);
const grant = z.object({
  token,
  refresh_token: token.nullish(),
  expires_in: z.coerce.number().min(1),
  user_id: z.coerce.string().nullish(),
});

export type Grant = z.infer<typeof grant>;

/** Where a browser is sent. It ends here again, by way of the identity provider, with a grant. */
export function tokenUrl(node: URL, userName: string): URL {
  const query = { cc_username: userName, return_user: 'yes', return_refresh_token: 'true' };
  return new URL(`/desktop/sso/token?${new URLSearchParams(query)}`, node);
}

/** The failure says nothing of the text, which may hold a token. */
export function readGrant(text: string): Grant {
  try {
    return grant.parse(JSON.parse(text));
  } catch {
    throw new FailureError('sign-on-failed', 'Single sign-on ended without a token from Finesse.');
  }
}

/** Where Finesse is reached over HTTPS, no step of the sign-on may be reached without. */
export function isSafeStep(start: URL, to: URL): boolean {
  if (to.protocol === 'https:') return true;
  return to.protocol === 'http:' && (!isSecure(start) || isLoopback(to));
}

/** In hybrid mode each account has its own, which takes no credentials to read. Null if unknown. */
export async function authModeOf(
  http: HttpClient,
  systemMode: string | null,
  userName: string,
): Promise<string | null> {
  if (systemMode !== 'HYBRID') return systemMode;
  const path = uris.userAuthMode(encodeURIComponent(userName));
  const reply = await http.send({ method: 'GET', path, headers: {}, timeoutMs: TIMEOUT_MS });
  if (reply.status >= 500) throw outOfService(http.origin, `HTTP ${reply.status}`);
  return reply.status === 200 ? constant(parseXml(reply.body), 'authmode') : null;
}
