import { Worker } from 'node:worker_threads';
import type { HistoryFile, Operation } from './operations';

/** Null asks the worker to close the file and end. */
export type Request = { name: Operation; args: unknown[] } | null;
export type Reply = { value: unknown } | { error: { message: string; code?: string } };

/** `script` is the bundle of worker.ts. */
export function openInWorker(script: string, path: string): HistoryFile {
  const worker = new Worker(script, { workerData: path });
  const waiting: ((reply: Reply) => void)[] = [];
  let error = { message: 'The history file is closed' };
  let hasEnded = false;

  worker.on('message', (reply: Reply) => waiting.shift()?.(reply));
  worker.on('error', ({ message }) => (error = { message }));
  const ended = new Promise<void>((resolve) => {
    worker.once('exit', () => {
      hasEnded = true;
      for (const settle of waiting.splice(0)) settle({ error });
      resolve();
    });
  });

  return {
    ask: (name, ...args) =>
      new Promise((resolve, reject) => {
        const settle = (reply: Reply): void =>
          'error' in reply
            ? reject(Object.assign(new Error(), reply.error))
            : resolve(reply.value as never);
        if (hasEnded) return settle({ error });
        waiting.push(settle);
        worker.postMessage({ name, args } satisfies Request);
      }),
    close() {
      worker.postMessage(null satisfies Request);
      return ended;
    },
  };
}
