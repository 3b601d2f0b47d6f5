import { connect, createServer } from 'node:net';
import type { Duplex } from 'node:stream';
import type { VirtualWorld } from './world';

export type Loss = 'reset' | '502' | '504';

interface Plan {
  loss: Loss;
  /** Writes that pass unharmed first. */
  after?: number;
  /** False if the request never reaches Finesse. */
  forwards?: boolean;
  /** From then on every request gets a 502, until `restore`. */
  staysDown?: boolean;
}

const errorPage = (status: string) =>
  `HTTP/1.1 ${status} Gateway\r\nConnection: close\r\nContent-Length: 13\r\n\r\n<html></html>`;

/** A reverse proxy that can lose Finesse's answer to a write. */
class LossyProxy {
  #plan: (Plan & { after: number }) | undefined;
  #isDown = false;

  loseNextWrite(plan: Plan) {
    this.#plan = { after: 0, forwards: true, ...plan };
  }

  restore() {
    this.#isDown = false;
  }

  relay(near: Duplex, far: Duplex) {
    let losing: Plan | undefined;
    const fail = ({ loss, staysDown = false }: Plan) => {
      this.#isDown = staysDown;
      if (loss === 'reset') near.destroy();
      else near.end(errorPage(loss));
      far.destroy();
    };
    near.on('data', (chunk: Buffer) => {
      if (near.writableEnded) return;
      if (this.#isDown) return fail({ loss: '502', staysDown: true });
      const isWrite = /^(POST|PUT|DELETE) \//.test(chunk.toString('latin1', 0, 8));
      if (isWrite && this.#plan && this.#plan.after-- === 0) {
        [losing, this.#plan] = [this.#plan, undefined];
        if (!losing.forwards) return fail(losing);
      }
      far.write(chunk);
    });
    far.on('data', (chunk: Buffer) => (losing ? fail(losing) : near.write(chunk)));
    near.on('error', () => undefined).on('close', () => far.destroy());
    far.on('error', () => undefined).on('close', () => near.end());
  }
}

/** In front of node A. */
export async function virtualLossyProxy(world: VirtualWorld) {
  const proxy = new LossyProxy();
  const { network } = world.network.attach(0);
  await world.network.listen('front.test', 80, async (near) => {
    const { hostname } = new URL(world.nodes[0].url);
    proxy.relay(near, await network.connect(hostname, 80, new AbortController().signal));
  });
  return Object.assign(proxy, { url: 'http://front.test' });
}

export async function loopbackLossyProxy(nodeUrl: string) {
  const proxy = new LossyProxy();
  const { hostname, port } = new URL(nodeUrl);
  const server = createServer((near) => proxy.relay(near, connect(Number(port), hostname)));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as { port: number }).port}`;
  return Object.assign(proxy, { url, close: () => void server.close() });
}
