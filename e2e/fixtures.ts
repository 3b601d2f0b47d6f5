import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, test as base, expect } from '@playwright/test';
import type { Browser, ElectronApplication, Page } from '@playwright/test';
import { electronForTests } from '../scripts/lib/electron.js';
import { startSimulator } from '../simulator';
import { OUT, startCommand } from '../test/support/command';
import { controlAt } from '../test/support/control';

export { expect };

type SimulatorOptions = Parameters<typeof startSimulator>[0];
export type Simulator = Awaited<ReturnType<typeof startSimulator>> & ReturnType<typeof controlAt>;

export interface App {
  page: Page;
  /** The main process's. */
  pid: number;
  /** Those that nothing caught, in the page or in Electron's main process. Any fails the test. */
  errors: string[];
  /** Absent in the browser host. */
  electron?: ElectronApplication;
  /** Absent in Electron. It leaves the tab open. */
  stopHost?(): Promise<unknown>;
  close(): Promise<void>;
}

interface Fixtures {
  host: 'electron' | 'browser';
  /** Set with `test.use`. Merged over a small, quiet floor that moves only when told to. */
  simulatorOptions: SimulatorOptions;
  simulator: Simulator;
  /** The data folder of every launch in this test. A `policy.json` in it is the machine's policy. */
  home: string;
  /** Starts Electron again beside a running copy, and resolves to its exit code. */
  launchSecondCopy(args: string[]): Promise<number>;
  /** Starts the product with these arguments. Launches within one test share their settings. */
  launch(args?: string[], env?: Record<string, string>): Promise<App>;
  /** The product at its first screen. `page` is its window. */
  app: App;
}

const QUIET_CHROMIUM = [
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
];

export const test = base.extend<Fixtures, { chromium: () => Promise<Browser> }>({
  host: ['electron', { option: true }],
  simulatorOptions: [{}, { option: true }],

  chromium: [
    async ({ playwright }, use) => {
      let browser: Promise<Browser> | undefined;
      const options = { executablePath: findChromium(), args: QUIET_CHROMIUM };
      await use(() => (browser ??= playwright.chromium.launch(options)));
      await (await browser)?.close();
    },
    { scope: 'worker' },
  ],

  simulator: async ({ simulatorOptions }, use) => {
    const simulator = await startSimulator({ agents: 12, traffic: false, ...simulatorOptions });
    await use({ ...simulator, ...controlAt(simulator.control) });
    await simulator.close();
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from its pattern.
  home: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'floorwatch-'));
    await use(folder);
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  launchSecondCopy: ({ home }, use) =>
    use(async (args) => {
      const all = [join(OUT, 'main/electron.cjs'), '--no-sandbox', ...QUIET_CHROMIUM, ...args];
      const env = { ...process.env, ...environmentAt(home) };
      const [code] = await once(spawn(electronForTests(), all, { env, stdio: 'ignore' }), 'exit');
      return code;
    }),

  launch: async ({ host, chromium, home }, use) => {
    const apps: App[] = [];
    await use(async (args = [], more = {}) => {
      const env = { ...environmentAt(home), ...more };
      const app = await (host === 'electron'
        ? inElectron(args, env)
        : inBrowser(args, env, chromium));
      app.page.on('pageerror', ({ stack, message }) => {
        // A gadget's errors are its own.
        if (!stack?.includes('.localhost:')) app.errors.push(stack ?? message);
      });
      apps.push(app);
      return app;
    });
    await Promise.all(apps.map((app) => app.close()));
    expect(
      apps.flatMap(({ errors }) => errors),
      'uncaught errors',
    ).toEqual([]);
  },

  app: async ({ launch }, use) => use(await launch()),
  page: ({ app }, use) => use(app.page),
});

function environmentAt(home: string): Record<string, string> {
  return {
    FLOORWATCH_HOME: home,
    FLOORWATCH_POLICY: join(home, 'policy.json'),
    XDG_CONFIG_HOME: home,
  };
}

async function inElectron(args: string[], env: Record<string, string>): Promise<App> {
  const electron = await _electron.launch({
    executablePath: electronForTests(),
    args: [join(OUT, 'main/electron.cjs'), ...args, ...QUIET_CHROMIUM],
    env: { ...(process.env as Record<string, string>), ...env },
  });
  evaluateBetweenTasks(electron);
  const child = electron.process();
  const errors: string[] = [];
  createInterface(child.stderr).on('line', (line) => {
    if (line.includes('Uncaught error')) errors.push(line);
  });
  const exited = new Promise((resolve) => child.once('exit', resolve));
  return {
    electron,
    pid: child.pid as number,
    errors,
    page: await electron.firstWindow(),
    async close() {
      // `exit` skips the question that a signed-in user is asked. The reply is lost with the process.
      await electron.evaluate(({ app }) => app.exit()).catch(() => undefined);
      await exited;
    },
  };
}

/**
 * Node's inspector interrupts whatever the main process is running. A function that closes a window
 * could then do so in the middle of Electron's own loop over the windows, which throws.
 */
function evaluateBetweenTasks(electron: ElectronApplication): void {
  const evaluate = electron.evaluate.bind(electron);
  electron.evaluate = (run, argument) =>
    evaluate(
      async (modules, [source, given]) => {
        await new Promise(setImmediate);
        return (0, eval)(source)(modules, given);
      },
      [`(${run})`, argument],
    );
}

async function inBrowser(
  args: string[],
  env: Record<string, string>,
  chromium: () => Promise<Browser>,
): Promise<App> {
  const command = startCommand(['--browser', ...args], env);
  const page = await (await chromium()).newPage({ viewport: { width: 1440, height: 860 } });
  await page.goto(await command.nextLine());
  return {
    page,
    pid: command.pid,
    errors: [],
    stopHost: command.stop,
    close: () => Promise.all([page.close(), command.stop()]).then(() => undefined),
  };
}

/** Playwright's own download is not needed: any current Chromium will do. */
export function findChromium(): string | undefined {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env.FLOORWATCH_CHROMIUM ?? onPath.find((path) => existsSync(path));
}
