import { generateKeyPairSync, type KeyPairSyncResult } from 'node:crypto';
import { isIP } from 'node:net';
import { createSecureContext, type SecureContext } from 'node:tls';
import type { TlsVersion } from '../options';

const ALT_NAME_DNS = 2;
const ALT_NAME_IP = 7;

/** An RSA key is slow to make, so the certificates of one process share theirs. */
let rsaKeys: KeyPairSyncResult<string, string> | undefined;

/** A new self-signed certificate for these names. Its key never leaves memory. */
export async function selfSign(commonName: string, host: string): Promise<SecureContext> {
  return createSecureContext(await issue('ec', commonName, host));
}

/**
 * A node's two certificates, RSA and ECDSA. Under TLS 1.2 the client's order of ciphers chooses
 * between them, so Node is shown the first and Chromium the second.
 */
export async function selfSignPair(
  commonName: string,
  host: string,
  version: TlsVersion,
): Promise<SecureContext> {
  const pair = [await issue('rsa', commonName, host), await issue('ec', commonName, host)];
  return createSecureContext({
    cert: pair.map(({ cert }) => cert),
    key: pair.map(({ key }) => key),
    maxVersion: `TLSv${version}`,
    honorCipherOrder: false,
  });
}

async function issue(
  keyType: 'rsa' | 'ec',
  commonName: string,
  host: string,
): Promise<{ cert: string; key: string }> {
  // Slow to load, and most runs use no TLS.
  const { generate } = await import('selfsigned');
  const altNames = [...new Set([commonName, host])].map((name) =>
    isIP(name)
      ? ({ type: ALT_NAME_IP, ip: name } as const)
      : ({ type: ALT_NAME_DNS, value: name } as const),
  );
  const { cert, private: key } = await generate([{ name: 'commonName', value: commonName }], {
    keyType,
    keyPair: keyType === 'rsa' ? sharedRsaKeys() : undefined,
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames }],
  });
  return { cert, key };
}

function sharedRsaKeys(): KeyPairSyncResult<string, string> {
  return (rsaKeys ??= generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  }));
}
