// The hosts to which a workflow may go when a call's data supplies the address.
import { z } from 'zod';

/** People paste an address's start, so a scheme and a last slash are let pass. */
const ENTRY =
  /^(?:https?:\/\/)?(\*\.)?([\p{L}\d_][\p{L}\d_.-]*|\[[\da-f:]+\])(?::(\d{1,5}))?\/?$/iu;

interface HostPattern {
  hostname: string;
  coversSubdomains: boolean;
  /** Null for any port. */
  port: number | null;
}

function readEntry(entry: string): HostPattern | null {
  const [, wildcard, name, port] = ENTRY.exec(entry) ?? [];
  const address = `http://${name}:${port ?? ''}`;
  if (!name || !URL.canParse(address)) return null;
  const { hostname } = new URL(address);
  return { hostname, coversSubdomains: Boolean(wildcard), port: port ? Number(port) : null };
}

export function isPopHost(entry: string): boolean {
  return readEntry(entry) !== null;
}

export function isOnAllowedHost(url: URL, allowedHosts: string[]): boolean {
  // `https://crm.example.com@other.example` is written to mislead.
  if (url.username || url.password) return false;
  const port = Number(url.port) || (url.protocol === 'https:' ? 443 : 80);
  return allowedHosts
    .flatMap((entry) => readEntry(entry) ?? [])
    .filter((host) => (host.port ?? port) === port)
    .some(({ hostname, coversSubdomains }) =>
      coversSubdomains ? url.hostname.endsWith(`.${hostname}`) : url.hostname === hostname,
    );
}

export const MAX_POP_HOSTS = 100;

/** The `pops` section, of both settings.json and policy.json. */
export const popSettings = z.strictObject({
  allowedHosts: z
    .array(z.string().trim().max(256).refine(isPopHost, 'Expected a host, such as crm.example.com'))
    .max(MAX_POP_HOSTS)
    .default([]),
});
