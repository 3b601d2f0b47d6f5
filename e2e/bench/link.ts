// Puts distance between a client and the simulator.
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Delays each direction by half a round trip plus jitter, and a new connection by a round trip. */
export async function slowProxy(url: string, roundTripMs: number, jitterMs = 0) {
  const { protocol, port } = new URL(url);
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: Number(port), host: '127.0.0.1', noDelay: true });
    const carry = (from: Socket, to: Socket, opensAt: number) => {
      let queue: Promise<unknown> = Promise.resolve();
      const later = (act: () => void) => {
        const dueAt = Math.max(Date.now(), opensAt) + roundTripMs / 2 + Math.random() * jitterMs;
        queue = queue.then(() => sleep(dueAt - Date.now())).then(act);
      };
      from.on('data', (chunk) => later(() => to.write(chunk)));
      from.on('close', () => later(() => to.destroy()));
      from.on('error', () => from.destroy());
    };
    carry(near, far, Date.now() + roundTripMs);
    carry(far, near, 0);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `${protocol}//127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close(),
  };
}
