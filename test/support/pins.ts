import { once } from 'node:events';
import { connect } from 'node:tls';

/** Each server's certificate, as a user who has trusted it has it in their settings. */
export async function pinsFor(urls: string[]) {
  const pins: Record<string, string> = {};
  for (const { host, hostname, port } of urls.map((url) => new URL(url))) {
    const socket = connect({ host: hostname, port: Number(port), rejectUnauthorized: false });
    await once(socket, 'secureConnect');
    pins[host] = socket.getPeerCertificate().fingerprint256;
    socket.destroy();
  }
  return pins;
}
