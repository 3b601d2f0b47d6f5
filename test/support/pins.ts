import { once } from 'node:events';
import { connect } from 'node:tls';

/** The cipher that Chromium asks for first, to which a node answers with its ECDSA certificate. */
export const AS_CHROMIUM = 'ECDHE-ECDSA-AES128-GCM-SHA256';

/** Each server's certificate, as a user who has trusted it has it in their settings. */
export async function pinsFor(urls: string[], ciphers?: string) {
  const pins: Record<string, string> = {};
  for (const { host, hostname, port } of urls.map((url) => new URL(url))) {
    const socket = connect({
      host: hostname,
      port: Number(port),
      ciphers,
      rejectUnauthorized: false,
    });
    await once(socket, 'secureConnect');
    pins[host] = socket.getPeerCertificate().fingerprint256;
    socket.destroy();
  }
  return pins;
}
