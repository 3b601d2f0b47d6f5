// The two clients under test, each in the same Electron, at the same size.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { electronForTests } from '../../scripts/lib/electron.js';
import { OUT } from '../../test/support/command';
import { attach } from './devtools';

export type Kind = 'product' | 'baseline';
export type Client = Awaited<ReturnType<typeof launch>>;

const SCRIPTS = {
  product: join(OUT, 'main/electron.cjs'),
  baseline: resolve('e2e/bench/baseline/main.cjs'),
};
const READY = { product: 'input[type=password]', baseline: 'script[src="page.js"]' };

let binary: string | undefined;

export async function launch(kind: Kind, pins: Record<string, string>) {
  binary ??= electronForTests();
  const home = await mkdtemp(join(tmpdir(), 'floorwatch-bench-'));
  await writeFile(join(home, 'settings.json'), JSON.stringify({ version: 1, pins }));
  const flags = [
    '--inspect=0',
    '--remote-debugging-port=0',
    '--disable-gpu',
    '--disable-background-networking',
  ];
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const startedAt = Date.now();
  const child = spawn(binary, [...flags, SCRIPTS[kind]], {
    env: { ...process.env, FLOORWATCH_HOME: home },
    stdio: ['ignore', 'ignore', 'pipe'],
  });

  const urls: Record<string, string> = {};
  for await (const line of createInterface(child.stderr)) {
    const [, which, url] = /^(Debugger|DevTools) listening on (\S+)/.exec(line) ?? [];
    if (url) urls[which] = url;
    if (urls.Debugger && urls.DevTools) break;
  }
  child.stderr.resume();

  const page = await attach(await pageUrl(new URL(urls.DevTools).host));
  const isReady = (selector: string) =>
    document.readyState === 'complete' && !!document.querySelector(selector);
  while (!(await page.run(isReady, READY[kind]).catch(() => false))) await sleep(10);
  await page.run(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));

  return {
    kind,
    home,
    page,
    launchMs: Date.now() - startedAt,
    main: await attach(urls.Debugger),
    pid: child.pid as number,
    async close() {
      child.kill('SIGKILL');
      await once(child, 'exit');
      await rm(home, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}

async function pageUrl(host: string): Promise<string> {
  for (;;) {
    const targets: Record<string, string>[] = await (await fetch(`http://${host}/json`)).json();
    const page = targets.find(({ type, url }) => type === 'page' && url.includes('//'));
    if (page) return page.webSocketDebuggerUrl;
    await sleep(10);
  }
}

/** Resolves, with the time that it took, once a frame shows the whole floor. */
export function signIn({ kind, page }: Client, account: object, agents: number): Promise<number> {
  return page.run(
    async (kind, account, agents) => {
      const form = kind === 'product' && (await window.floorwatch.snapshot()).values.signInForm;
      const startedAt = performance.now();
      const result = await (form
        ? window.floorwatch.run('signIn', { ...form, ...account })
        : window.signIn(account));
      if (result?.failure) throw new Error(result.failure.message);
      const rowCount = () =>
        Number(
          document.querySelector('[role=grid]')?.ariaRowCount ??
            document.querySelectorAll('tr').length,
        );
      do await new Promise(requestAnimationFrame);
      while (rowCount() < agents);
      await new Promise((painted) => setTimeout(painted));
      return performance.now() - startedAt;
    },
    kind,
    account,
    agents,
  );
}
