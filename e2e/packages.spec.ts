// Each package is made afresh, and run in a folder from which the clone cannot be reached.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import type { Page } from '@playwright/test';
import { electronForTests } from '../scripts/lib/electron.js';
import { expect, test as base } from './fixtures';
import { FloorPage } from './pages/floor';
import { GadgetsPage } from './pages/gadgets';

interface Workstation {
  folder: string;
  home: string;
  /** Resolves with the standard output, and fails unless the exit code is 0. */
  run(program: string, args: string[]): Promise<string>;
  start(program: string, args: string[], env?: object): { find(line: RegExp): Promise<string> };
}

const test = base.extend<{ workstation: Workstation }>({
  // eslint-disable-next-line no-empty-pattern
  workstation: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'floorwatch-'));
    const home = join(folder, 'home');
    const env = { ...process.env, FLOORWATCH_HOME: home, FLOORWATCH_PASSWORD: 'demo-1001' };
    const stops: (() => Promise<unknown>)[] = [];
    await use({
      folder,
      home,
      run: async (program, args) =>
        (await promisify(execFile)(program, args, { cwd: folder, env })).stdout,
      start(program, args, more) {
        // In a group of its own, so that the simulator and Electron's helpers end with it.
        const child = spawn(program, args, {
          cwd: folder,
          env: { ...env, ...more },
          detached: true,
        });
        const lines: string[] = [];
        for (const output of [child.stdout, child.stderr])
          createInterface(output).on('line', (line) => lines.push(line));
        const exited = once(child, 'exit');
        stops.push(async () => {
          if (child.exitCode === null && !child.signalCode) process.kill(-Number(child.pid), 9);
          await exited;
        });
        return {
          async find(line) {
            await expect.poll(() => lines).toContainEqual(expect.stringMatching(line));
            return String(lines.map((each) => line.exec(each)?.[0]).find(Boolean));
          },
        };
      },
    });
    await Promise.all(stops.map((stop) => stop()));
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  },
});

/**
 * A live floor takes the simulator's process, and its past takes the worker thread and libsql.
 * A gadget's API takes the container's script.
 */
async function expectDemo(page: Page) {
  const floor = new FloorPage(page);
  await expect(floor.chip('Talking')).toHaveText(/Talking\s+[1-9]/);
  await expect(floor.grid.getByRole('img', { name: /Talking \d+ min/ }).first()).toBeVisible();
  const gadgets = new GadgetsPage(page);
  await gadgets.open();
  const card = gadgets.inside('Customer card').locator('body');
  await expect.poll(() => card.evaluate(() => 'gadgets' in window)).toBe(true);
}

test.describe('packages', { tag: '@packages' }, () => {
  test.skip(process.platform !== 'linux', 'They rely on Linux’s paths and process groups');
  test.slow();

  test('npm’s tarball installs globally, with the demo and every command', async ({
    workstation: { folder, home, run, start },
    chromium,
  }) => {
    await run('npm', ['pack', process.cwd()]);
    const tarball = String((await readdir(folder)).find((name) => name.endsWith('.tgz')));
    const quietly = ['--prefer-offline', '--no-audit', '--no-fund'];
    await run('npm', ['install', '--global', '--prefix', folder, ...quietly, `./${tarball}`]);
    const floorwatch = join(folder, 'bin', 'floorwatch');
    const notices = join(
      folder,
      'lib/node_modules/floorwatch/out/renderer/THIRD-PARTY-LICENSES.md',
    );
    expect(await readFile(notices, 'utf8')).toContain('SIL Open Font License');

    await test.step('contacts and decode', async () => {
      await writeFile(join(folder, 'book.csv'), 'Name;Phone\nAl;0123\n');
      await writeFile(join(folder, 'user.xml'), '<User><loginId>0042</loginId></User>');
      const printed = async (...args: string[]) => JSON.parse(await run(floorwatch, args));
      expect(await printed('contacts', 'book.csv')).toMatchObject([{ phoneNumber: '0123' }]);
      expect(await printed('decode', 'user.xml')).toMatchObject({ users: [{ id: '0042' }] });
    });

    await test.step('simulate, doctor and watch', async () => {
      const simulator = start(floorwatch, ['simulate', '--json', '--agents', '12']);
      const { nodes, accounts } = JSON.parse(await simulator.find(/^\{.*/));
      const target = ['--primary', nodes[0].url, '--user', accounts[0].id];
      expect(JSON.parse(await run(floorwatch, ['doctor', '--json', ...target]))).toHaveLength(2);
      await start(floorwatch, ['watch', ...target]).find(/"status":"online"/);
    });

    await test.step('the demo, in a browser where there is no display', async () => {
      const host = start(floorwatch, ['--demo'], { DISPLAY: '', WAYLAND_DISPLAY: '' });
      const page = await (await chromium()).newPage({ viewport: { width: 1440, height: 860 } });
      await page.goto(await host.find(/^http.*/));
      await expectDemo(page);
      await page.close();
    });

    await test.step('Electron, where its binary can be had', async () => {
      start(floorwatch, [], { ELECTRON_OVERRIDE_DIST_PATH: dirname(electronForTests()) });
      // Chromium makes this for its first window.
      await expect.poll(() => existsSync(join(home, 'Local Storage'))).toBe(true);
    });
  });

  test('the unpacked Linux build has its fuses set, and runs the demo', async ({
    workstation: { folder, start },
    playwright,
  }) => {
    const { buildUnpackedForTests } = await import('../scripts/packaging/packages.js');
    await buildUnpackedForTests(folder);
    const unpacked = String((await readdir(folder)).find((name) => name.endsWith('-unpacked')));
    const program = join(folder, unpacked, 'floorwatch');

    const [off, on] = Buffer.from('01');
    expect(await getCurrentFuseWire(program)).toMatchObject({
      [FuseV1Options.RunAsNode]: off,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
      [FuseV1Options.EnableNodeCliInspectArguments]: off,
      [FuseV1Options.EnableCookieEncryption]: on,
      [FuseV1Options.OnlyLoadAppFromAsar]: on,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: off,
    });

    // Playwright's own launcher needs Node's inspector, which a fuse has removed.
    const switches = ['--remote-debugging-port=0', '--no-sandbox', '--disable-gpu'];
    const app = start(program, ['--demo', ...switches], { ELECTRON_RUN_AS_NODE: '1' });
    const browser = await playwright.chromium.connectOverCDP(await app.find(/ws:\/\/\S+/), {
      noDefaults: true,
    });
    const [context] = browser.contexts();
    await expectDemo(context.pages()[0] ?? (await context.waitForEvent('page')));
  });
});
