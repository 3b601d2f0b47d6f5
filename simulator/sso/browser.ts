import type { IncomingMessage } from 'node:http';
import type { Reply } from '../net/http';

export const TOKEN_PATH = '/desktop/sso/token';
/** Where the identity provider sends a browser back to. */
export const RETURN_PATH = '/desktop/sso/authcode';
export const SIGN_IN_PATH = '/sign-in';

export function cookieIn({ headers }: IncomingMessage, name: string): string | undefined {
  const pairs = (headers.cookie ?? '').split(';').map((pair) => pair.trim().split('='));
  return pairs.find(([key]) => key === name)?.[1];
}

export function sessionCookie(name: string, value: string, path: string): string {
  return `${name}=${value}; Path=${path}; HttpOnly; SameSite=Lax`;
}

export function redirect(Location: string, cookie?: string): Reply {
  return { status: 302, headers: { Location, ...(cookie && { 'Set-Cookie': cookie }) } };
}
