import { isIP } from 'node:net';
import { createSecureContext, type SecureContext } from 'node:tls';

const ALT_NAME_DNS = 2;
const ALT_NAME_IP = 7;

/** A new self-signed certificate for these names. Its key never leaves memory. */
export async function selfSign(commonName: string, host: string): Promise<SecureContext> {
  // Slow to load, and most runs use no TLS.
  const { generate } = await import('selfsigned');
  const altNames = [...new Set([commonName, host])].map((name) =>
    isIP(name)
      ? ({ type: ALT_NAME_IP, ip: name } as const)
      : ({ type: ALT_NAME_DNS, value: name } as const),
  );
  const { cert, private: key } = await generate([{ name: 'commonName', value: commonName }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames }],
  });
  return createSecureContext({ cert, key });
}
