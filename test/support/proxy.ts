import { createServer } from 'node:http';
import type { VirtualWorld } from './world';

export const PROXY = 'proxy.test:3128';

/** Returns the addresses that it is asked to connect to. */
export async function startProxy(world: VirtualWorld, status = 200) {
  const targets = new Set<string>();
  const proxy = createServer().on('connect', async ({ url = '' }, near) => {
    targets.add(url);
    const [host, port] = url.split(':');
    const far =
      status === 200 &&
      (await world.runtime.network
        .connect(host, +port, new AbortController().signal)
        .catch(() => null));
    if (!far) return near.end(`HTTP/1.1 ${status === 200 ? 502 : status} No\r\n\r\n`);
    near.write('HTTP/1.1 200 OK\r\n\r\n');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ])
      from.on('error', () => to.destroy()).pipe(to);
  });
  await world.network.listen('proxy.test', 3128, (socket) => proxy.emit('connection', socket));
  return targets;
}
