// Where a gadget's request may go, and which get the user's credentials.
import { FailureError } from '@common/failure';
import { addressOf, isLoopback, portOf } from '../../net/address';

/** Cisco's proxy runs on the server, so gadgets also know Finesse as `localhost` at one of these. */
const FINESSE_PORTS = [80, 443, 8080, 8082, 8443, 8445];
const FINESSE_FOLDERS = /^\/(finesse|desktop|3rdpartygadget)\//;
const ONLY_WEB = 'Only http and https addresses are used.';

/** `api` and `finesse` mean the node in use, whichever was named. Only `api` gets credentials. */
export type Destination = 'api' | 'finesse' | 'other';

export class Destinations {
  readonly #allowed: Set<string>;

  constructor(
    layoutAddresses: string[],
    allowedHosts: string[],
    private readonly nodes: () => URL[],
  ) {
    const named = layoutAddresses.flatMap(urlsIn).map(addressOf);
    this.#allowed = new Set([...named, ...allowedHosts.flatMap(addressesOfHost)]);
  }

  /** `ownOrigin` is the gadget's, which stands for Finesse. Throws if the request may not be made. */
  of(url: URL, ownOrigin: string): Destination {
    if (!isWeb(url)) throw refused(ONLY_WEB);
    if (url.username || url.password) throw refused('An address may not hold credentials.');
    if (this.isFinesse(url, ownOrigin)) {
      if (!isInApi(url)) return 'finesse';
      if (!isPlain(url.pathname)) throw refused('This is not a plain path in the Finesse API.');
      return 'api';
    }
    if (this.#allowed.has(addressOf(url))) return 'other';
    throw refused(`Neither the layout nor the allowed hosts in Settings name ${url.host}.`);
  }

  isFinesse(url: URL, ownOrigin: string): boolean {
    const nodes = this.nodes();
    if (url.origin === ownOrigin || nodes.some(({ origin }) => origin === url.origin)) return true;
    const isAlias = isLoopback(url) || nodes.some(({ hostname }) => hostname === url.hostname);
    return isAlias && FINESSE_PORTS.includes(portOf(url)) && isInFinessesFolders(url);
  }
}

export function isInApi({ pathname }: URL): boolean {
  return pathname.startsWith('/finesse/api/');
}

export function isInFinessesFolders({ pathname }: URL): boolean {
  return FINESSE_FOLDERS.test(pathname);
}

/** A layout is written for the server, so its `localhost` becomes a path on Finesse. */
export function fromLayout(address: string): string {
  const url = webUrl(address);
  return url && isServersLocalhost(url) ? url.pathname + url.search : address;
}

function isServersLocalhost(url: URL): boolean {
  return isLoopback(url) && FINESSE_PORTS.includes(portOf(url));
}

/** Empty if the entry is not a host. One with no port means 80 and 443. */
export function addressesOfHost(entry: string): string[] {
  const spellings = entry.includes('://') ? [entry] : [`http://${entry}`, `https://${entry}`];
  const urls = spellings.flatMap((each) => webUrl(each) ?? []);
  return urls.filter(({ hostname }) => !hostname.includes('*')).map(addressOf);
}

export function webUrl(address: string, base?: URL | string): URL | undefined {
  try {
    const url = new URL(address, base);
    return isWeb(url) ? url : undefined;
  } catch {
    return undefined;
  }
}

export function requireUrl(address: string, base: URL): URL {
  const url = webUrl(address, base);
  if (!url) throw refused(ONLY_WEB);
  return url;
}

function isWeb({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** A gadget's own address and its parameters, less those whose `localhost` is not this machine. */
function urlsIn(address: string): URL[] {
  const parameters = webUrl(address, 'http://finesse.invalid')?.searchParams.values() ?? [];
  const passed = [...parameters].flatMap((each) => webUrl(each) ?? []);
  const own = webUrl(address);
  const isNamed = own && !(isServersLocalhost(own) && isInFinessesFolders(own));
  return [...(isNamed ? [own] : []), ...passed.filter((url) => !isServersLocalhost(url))];
}

/** Dot segments are resolved by now, but Tomcat or a proxy may also climb by `..;` or by decoding. */
function isPlain(path: string): boolean {
  return !/[;\\]|\/\/|\.\.|%(2e|2f|5c|3b|25|[01]|c0|c1|u)/i.test(path);
}

export function refused(message: string): FailureError {
  return new FailureError('forbidden', message);
}
