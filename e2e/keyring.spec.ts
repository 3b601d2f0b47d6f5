// "Remember my password" against GNOME Keyring, on a session bus that the test starts for itself.
import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type * as Electron from 'electron';
import { Shell } from './pages/shell';
import { SignInPage } from './pages/sign-in';
import { expect, test as base } from './pages/test';

interface Keyring {
  /** What a program of this desktop session is started with. */
  env: Record<string, string>;
  stop(): Promise<void>;
}

/** It lists no services, so nothing starts on it but what the test starts. */
const busConfiguration = (address: string) => `<busconfig>
  <listen>${address}</listen>
  <policy context="default">
    <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
  </policy>
</busconfig>`;

async function stop(child: ChildProcess): Promise<void> {
  if (child.kill()) await once(child, 'exit');
}

const test = base.extend<{ keyring: Keyring }>({
  keyring: async ({ home }, use) => {
    const address = `unix:path=${join(home, 'bus')}`;
    const env = {
      DBUS_SESSION_BUS_ADDRESS: address,
      HOME: home,
      XDG_CURRENT_DESKTOP: 'GNOME',
      XDG_DATA_HOME: home,
      XDG_RUNTIME_DIR: home,
    };
    const options = { env: { PATH: process.env.PATH, ...env } };
    const file = join(home, 'bus.conf');
    await writeFile(file, busConfiguration(address));
    const bus = spawn('dbus-daemon', [`--config-file=${file}`, '--print-address'], options);
    await once(bus.stdout, 'data');

    const args = ['--foreground', '--unlock', '--components=secrets'];
    const daemon = spawn('gnome-keyring-daemon', args, options);
    daemon.stdin.end('the user’s login password');
    const ping = [
      '--print-reply',
      '--dest=org.freedesktop.secrets',
      '/org/freedesktop/secrets/aliases/default',
      'org.freedesktop.DBus.Properties.GetAll',
      'string:org.freedesktop.Secret.Collection',
    ];
    await expect(() => promisify(execFile)('dbus-send', ping, options)).toPass();
    await use({ env, stop: () => stop(daemon) });
    await stop(daemon);
    await stop(bus);
  },
});

/** Each leaves `safeStorage` with one interface. An Electron that lacks the newer gets a wrapper. */
const INTERFACES = {
  blocking: ({ safeStorage }: typeof Electron) => {
    Object.assign(safeStorage, { encryptStringAsync: undefined, decryptStringAsync: undefined });
  },
  asynchronous: ({ safeStorage }: typeof Electron) => {
    const { encryptString, decryptString } = safeStorage;
    safeStorage.encryptStringAsync ??= async (text) => encryptString(text);
    safeStorage.decryptStringAsync ??= async (sealed) => ({
      result: decryptString(sealed),
      shouldReEncrypt: false,
    });
    Object.assign(safeStorage, { encryptString: undefined, decryptString: undefined });
  },
};

test.describe('a remembered password', { tag: '@workstation' }, () => {
  test.skip(process.platform !== 'linux', 'GNOME Keyring is Linux’s');

  for (const [savedBy, openedBy] of [
    ['blocking', 'asynchronous'],
    ['asynchronous', 'blocking'],
  ] as const) {
    test(`is saved by the ${savedBy} interface, and opened by the ${openedBy}`, async ({
      keyring,
      launch,
      home,
      supervisor,
    }) => {
      const file = join(home, 'password.json');
      const start = async (only: keyof typeof INTERFACES) => {
        const app = await launch([], keyring.env);
        await app.electron.evaluate(INTERFACES[only]);
        return { ...app, form: new SignInPage(app.page), shell: new Shell(app.page) };
      };

      const first = await start(savedBy);
      await first.page.getByLabel('Remember my password').check();
      await first.form.submit(supervisor);
      await expect.poll(() => existsSync(file)).toBe(true);
      const sealed = Buffer.from(JSON.parse(await readFile(file, 'utf8')).sealed, 'base64');
      expect(sealed.toString('latin1'), 'Chromium’s mark for a keyring’s key').toMatch(/^v1[12]/);
      expect(sealed.includes(supervisor.password)).toBe(false);
      await first.close();

      const second = await start(openedBy);
      await expect(second.form.password).toHaveValue('');
      await second.form.button('Sign in').click();
      await expect(second.shell.connection).toContainText('Node A');
      await second.close();

      await test.step('without the keyring it is asked for, and the file is kept', async () => {
        await keyring.stop();
        const before = await readFile(file, 'utf8');
        const third = await start(openedBy);
        await third.form.button('Sign in').click();
        await expect(third.form.failure).toContainText('Enter your password again');
        await third.form.submit(supervisor);
        await expect(
          third.page.getByText('The keyring is locked, or is not running'),
        ).toBeVisible();
        expect(await readFile(file, 'utf8')).toBe(before);
      });
    });
  }
});
