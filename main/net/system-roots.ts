import { existsSync, readFileSync } from 'node:fs';
import tls from 'node:tls';

/** Where Debian, Red Hat, SUSE and macOS keep their trusted roots in one file. */
const BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** Node's own roots, and the operating system's, where a site's private authority is installed. */
export function systemRoots(): string[] {
  // From Node 22.15, and so in Electron, this reads the Windows and macOS stores too.
  const { getCACertificates } = tls as { getCACertificates?: (type: string) => string[] };
  if (getCACertificates) return [...getCACertificates('default'), ...getCACertificates('system')];

  const { SSL_CERT_FILE, NODE_EXTRA_CA_CERTS } = process.env;
  const files = [SSL_CERT_FILE ?? BUNDLES.find(existsSync), NODE_EXTRA_CA_CERTS];
  return [
    ...tls.rootCertificates,
    ...files.flatMap((file) => (file && existsSync(file) ? readFileSync(file, 'utf8') : [])),
  ];
}
