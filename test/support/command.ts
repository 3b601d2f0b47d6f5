// Runs the built `floorwatch` command, as a user's script would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';

export const OUT = resolve(process.env.FLOORWATCH_OUT ?? 'out');

export function startCommand(args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, [resolve(OUT, 'main/floorwatch.cjs'), ...args], {
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const finished = once(child, 'close').then(([code]) => ({ code: code as number, ...output }));

  async function nextLine(): Promise<string> {
    const { value, done } = await lines.next();
    if (done) throw new Error(`floorwatch ${args[0]} ended: ${(await finished).stderr}`);
    return value;
  }

  return {
    pid: child.pid as number,
    finished,
    nextLine,
    /** Reads JSON lines until one has these fields. */
    async lineWith(fields: Record<string, unknown>) {
      for (;;) {
        const line = JSON.parse(await nextLine());
        if (Object.entries(fields).every(([key, value]) => line[key] === value)) return line;
      }
    },
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return finished;
    },
  };
}
