import { once } from 'node:events';
import WebSocket from 'ws';

/** The bare DevTools protocol. Playwright would add its own work, and keep a hidden page awake. */
export async function attach(url: string) {
  const socket = new WebSocket(url, { perMessageDeflate: false });
  await once(socket, 'open');
  const waiting = new Map<
    number,
    (message: { result?: never; error?: { message: string } }) => void
  >();
  let lastId = 0;
  socket.on('error', () => socket.terminate());
  socket.on('message', (data) => {
    const message = JSON.parse(String(data));
    waiting.get(message.id)?.(message);
    waiting.delete(message.id);
  });

  function send<Result>(method: string, params: object = {}) {
    return new Promise<Result>((resolve, reject) => {
      waiting.set(++lastId, ({ result, error }) =>
        error ? reject(new Error(error.message)) : resolve(result as Result),
      );
      socket.send(JSON.stringify({ id: lastId, method, params }));
    });
  }

  return {
    send,
    /** Runs a self-contained function over there, with JSON arguments. */
    async run<Args extends unknown[], Result>(code: (...args: Args) => Result, ...args: Args) {
      const expression = `(${code})(...${JSON.stringify(args)})`;
      const reply = await send<{ result: { value: Awaited<Result> }; exceptionDetails?: object }>(
        'Runtime.evaluate',
        {
          expression,
          awaitPromise: true,
          returnByValue: true,
        },
      );
      if (reply.exceptionDetails) throw new Error(JSON.stringify(reply.exceptionDetails));
      return reply.result.value;
    },
    async heapBytes() {
      await send('HeapProfiler.collectGarbage');
      return (await send<{ usedSize: number }>('Runtime.getHeapUsage')).usedSize;
    },
  };
}

export type DevTools = Awaited<ReturnType<typeof attach>>;
