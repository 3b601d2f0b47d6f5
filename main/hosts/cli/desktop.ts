import { fork, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { openManagedSettings } from '../../storage/managed-settings';
import { serveBrowser, type BrowserHost } from '../browser/server';
import { openDesk } from '../open-desk';
import { built } from '../renderer-files';
import { askedToStop } from './stop-signal';

/** An exit this early is a missing library or an unusable sandbox, and no crash of ours. */
const LAUNCH_MS = 5_000;

interface DesktopOptions {
  demo?: boolean;
  browser?: boolean;
  port?: number;
}

export async function openDesktop(options: DesktopOptions): Promise<void> {
  if (!options.browser) {
    const obstacle = await runElectron(options);
    if (!obstacle) return;
    console.error(`${obstacle}, so Floorwatch is serving the desktop to your browser.`);
  }
  await runBrowserHost(options);
}

/** Resolves when the user quits, or at once with what keeps Electron from running. */
async function runElectron({ demo }: DesktopOptions): Promise<string | null> {
  const { DISPLAY, WAYLAND_DISPLAY, ELECTRON_RUN_AS_NODE, ...rest } = process.env;
  const hasOwnDisplay = ['win32', 'darwin'].includes(process.platform);
  if (!hasOwnDisplay && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display';
  const binary = electronBinary();
  if (!binary) return 'Electron’s binary cannot be downloaded';

  const args = [built('main', 'electron.cjs'), ...(demo ? ['--demo'] : [])];
  // Chromium refuses to start its sandbox as root.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  const electron = spawn(binary, args, {
    stdio: 'inherit',
    env: { ...rest, DISPLAY, WAYLAND_DISPLAY },
  });
  void askedToStop().then(() => electron.kill());
  const startedAt = Date.now();
  const [code, signal] = await once(electron, 'exit').catch(() => [1, null]);
  const failed = code !== 0 && !electron.killed;
  if (failed && Date.now() - startedAt < LAUNCH_MS)
    return `Electron did not start (${signal ?? code})`;
  process.exitCode = failed ? 1 : 0;
  return null;
}

/** Requiring the package downloads the binary if need be; a child process keeps its noise from the user. */
function electronBinary(): string | null {
  try {
    const entry = createRequire(__filename).resolve('electron');
    const script = 'require(process.argv[1])';
    const { status } = spawnSync(process.execPath, ['-e', script, entry], { stdio: 'ignore' });
    return status === 0 ? (createRequire(__filename)(entry) as string) : null;
  } catch {
    return null;
  }
}

async function runBrowserHost({ demo = false, port = 0 }: DesktopOptions): Promise<void> {
  let host: BrowserHost | undefined;
  let quit = (): void => undefined;
  const stopped = Promise.race([askedToStop(), new Promise<void>((resolve) => (quit = resolve))]);
  const { desk, dispatch } = openDesk({
    settings: await openManagedSettings(),
    demo,
    quit,
    openPop: (pop) => host?.openPop(pop),
    fork: (script, args) => fork(script, args, { stdio: ['ignore', 'pipe', 'inherit', 'ipc'] }),
  });
  try {
    host = await serveBrowser(port, desk.store, dispatch);
    console.log(host.url);
    await stopped;
    host.close();
  } finally {
    await desk.end();
  }
}
