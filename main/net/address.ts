import { isIPv4 } from 'node:net';

const FINESSE_HTTPS_PORT = 8445;

export function isSecure(url: URL): boolean {
  return url.protocol === 'https:' || url.protocol === 'wss:';
}

/** Without the brackets that a URL puts round an IPv6 address. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

export function portOf(url: URL): number {
  return Number(url.port) || (isSecure(url) ? 443 : 80);
}

/** Host and port, as certificates are pinned and messages name them. */
export function addressOf(url: URL): string {
  return `${url.hostname}:${portOf(url)}`;
}

export function isLoopback(url: URL): boolean {
  const host = hostOf(url);
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

export function tryUrl(text: string, base?: URL): URL | null {
  try {
    return new URL(text, base);
  } catch {
    return null;
  }
}

/** Takes a host name, a host and port, or any URL on the server, such as Cisco's desktop's. */
export function serverUrl(text: string): URL | null {
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(text);
  const url = tryUrl(hasScheme ? text : `https://${text}`);
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.username || url.password) {
    return null;
  }
  if (!hasScheme && !/^[^/]*:\d+(\/|$)/.test(text)) url.port = String(FINESSE_HTTPS_PORT);
  return new URL(url.origin);
}

/** Takes `host:port`, with or without `http://`. */
export function proxyUrl(text: string): URL | null {
  const address = /^(?:http:\/\/)?((?:[\w.-]+|\[[\da-f:]+\]):\d{1,5})\/?$/i.exec(text)?.[1];
  return address ? tryUrl(`http://${address}`) : null;
}
