import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openManagedSettings } from '../../storage/managed-settings';
import { PopTabs } from '../browser/pop-tabs';
import { serveBrowser } from '../browser/server';
import { openDesk } from '../open-desk';
import { built } from '../renderer-files';
import { electronBinary } from './electron-binary';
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
  const found = electronBinary();
  if ('obstacle' in found) return found.obstacle;

  const args = [built('main', 'electron.cjs'), ...(demo ? ['--demo'] : [])];
  // Chromium refuses to start its sandbox as root.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  const electron = spawn(found.binary, args, {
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

async function runBrowserHost({ demo = false, port = 0 }: DesktopOptions): Promise<void> {
  const popTabs = new PopTabs();
  let quit = (): void => undefined;
  const stopped = Promise.race([askedToStop(), new Promise<void>((resolve) => (quit = resolve))]);
  const { desk, dispatch } = openDesk({
    settings: await openManagedSettings(),
    demo,
    quit,
    openPop: (pop, signal) => popTabs.open(pop, signal),
    fork: (script, args) => fork(script, args, { stdio: ['ignore', 'pipe', 'inherit', 'ipc'] }),
  });
  try {
    const host = await serveBrowser(port, desk.store, dispatch, popTabs);
    console.log(host.url);
    await stopped;
    host.close();
  } finally {
    await desk.end();
  }
}
