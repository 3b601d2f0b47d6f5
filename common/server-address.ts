// Reads the addresses that people type. A form checks them beside the field, and main again.

const FINESSE_HTTPS_PORT = 8445;
const LONGEST_HOST_NAME = 253;
/** Underscores are not legal in a host name, but Windows networks have them. */
const LABEL = /^(?!-)[\w-]{1,63}(?<!-)$/;
const IPV4_PART = /^(25[0-5]|(2[0-4]|1\d|[1-9])?\d)$/;

export const SERVER_ADVICE =
  'Enter the server as a host name or an address, such as finesse.example.com.';
export const PROXY_ADVICE =
  'Enter the proxy as a host name and a port, such as proxy.example.com:8080.';

/** A DNS name or an IPv4 address. */
export function isHostName(text: string): boolean {
  const labels = text.replace(/\.$/, '').split('.');
  if (/^\d+$/.test(labels.at(-1) ?? '')) {
    return labels.length === 4 && labels.every((label) => IPV4_PART.test(label));
  }
  return text.length <= LONGEST_HOST_NAME && labels.every((label) => LABEL.test(label));
}

export function isSameHost(a: string, b: string): boolean {
  const plain = (host: string): string => host.trim().toLowerCase().replace(/\.$/, '');
  return plain(a) === plain(b);
}

/** Null also where URL accepts a host that no network can have, such as `-..`. */
export function urlWithHost(text: string): URL | null {
  const url = URL.canParse(text) ? new URL(text) : null;
  return url && (url.hostname.startsWith('[') || isHostName(url.hostname)) ? url : null;
}

/** Takes a host name, a host and port, or any URL on the server, such as Cisco's desktop's. */
export function serverUrl(text: string): URL | null {
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(text);
  const url = urlWithHost(hasScheme ? text : `https://${text}`);
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.username || url.password) {
    return null;
  }
  if (!hasScheme && !/^[^/]*:\d+(\/|$)/.test(text)) url.port = String(FINESSE_HTTPS_PORT);
  return new URL(url.origin);
}

/** Takes `host:port`, with or without `http://`. */
export function proxyUrl(text: string): URL | null {
  const address = /^(?:http:\/\/)?((?:[\w.-]+|\[[\da-f:]+\]):\d{1,5})\/?$/i.exec(text)?.[1];
  return address ? urlWithHost(`http://${address}`) : null;
}

export function isSameServer(a: URL, b: URL): boolean {
  return isSameHost(a.hostname, b.hostname) && a.port === b.port;
}
