import { expect, test } from './fixtures';
import { Shell } from './pages/shell';
import { SignInPage } from './pages/sign-in';

test('the page has the bridge, and neither Node nor the network @floor @browser', async ({
  page,
  simulator,
}) => {
  const reach = await page.evaluate(async (url) => {
    const script = Object.assign(document.createElement('script'), {
      text: 'window.injected = true',
    });
    document.body.append(script);
    return {
      bridge: Object.keys(window.floorwatch).sort(),
      globals: ['require', 'process', 'Buffer', 'injected'].filter((name) => name in window),
      network: await fetch(url, { mode: 'no-cors' }).then(
        () => 'open',
        () => 'closed',
      ),
    };
  }, `${simulator.nodes[0].url}/finesse/api/SystemInfo`);
  expect(reach).toEqual({
    bridge: ['onHostLost', 'onPatch', 'run', 'snapshot'],
    globals: [],
    network: 'closed',
  });
  expect(await simulator.requests()).toEqual([]);
});

test('the window is sandboxed, and goes nowhere else @floor', async ({ app, page, simulator }) => {
  if (!app.electron) throw new Error('This test needs Electron');
  await expect(page.getByRole('button', { name: 'Sign in' })).toBeVisible();
  const preferences = await app.electron.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const refused = new Promise((resolve) =>
      webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
    Object.assign(globalThis, { refused });
    return webContents.getLastWebPreferences();
  });
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });

  const opened = await page.evaluate((url) => {
    location.href = url;
    return window.open(url) !== null;
  }, simulator.nodes[0].url);
  expect([opened, await app.electron.evaluate(() => globalThis.refused)]).toEqual([false, true]);
});

test('a crash of the page leaves the connection alone @failover', async ({
  app,
  page,
  simulator,
}) => {
  if (!app.electron) throw new Error('This test needs Electron');
  const [{ id, password, extension }] = simulator.accounts;
  await page.evaluate(
    async (fields) => {
      const { values } = await window.floorwatch.snapshot();
      await window.floorwatch.run('signIn', { ...values.signInForm, ...fields });
    },
    { server: simulator.nodes[0].url, id, password, extension },
  );

  const phase = await app.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
    return webContents.executeJavaScript(
      'floorwatch.snapshot().then((s) => s.values.session.phase)',
    );
  });
  expect(phase).toBe('signed-in');
  expect((await simulator.requests()).filter(({ kind }) => kind === 'xmpp-auth')).toHaveLength(1);
});

test('a command’s result never overtakes its patch @browser', async ({ page, simulator }) => {
  const [{ id, password, extension }] = simulator.accounts;
  await simulator.post('/nodes/A/crash');
  const phasesAtResult = await page.evaluate(
    async (fields) => {
      const { values } = await window.floorwatch.snapshot();
      let { phase } = values.session;
      window.floorwatch.onPatch(
        (patch) => (phase = JSON.parse(patch).values.session?.phase ?? phase),
      );
      const phases = new Set();
      for (let attempt = 0; attempt < 30; attempt++) {
        await window.floorwatch.run('signIn', { ...values.signInForm, ...fields });
        phases.add(phase);
      }
      return [...phases];
    },
    { server: simulator.nodes[0].url, id, password, extension },
  );
  expect(phasesAtResult).toEqual(['signed-out']);
});

test('a tab says so when its host has stopped @browser @browser-only', async ({ app, page }) => {
  await expect(page.getByRole('button', { name: 'Sign in' })).toBeVisible();
  await app.stopHost?.();
  await expect(page.getByText('lost touch with Floorwatch')).toBeVisible();
});

test('an uncaught error in the main process is reported, and stops nothing @workstation', async ({
  app,
  page,
  simulator,
}) => {
  const shell = new Shell(page);
  const server = simulator.nodes[0].url;
  await new SignInPage(page).submit({
    server,
    id: '1002',
    password: 'demo-1002',
    extension: '4002',
  });
  await expect(shell.ownState).toContainText('Not ready');
  await app.electron.evaluate(() => {
    setImmediate(() => {
      throw new Error('Out of cheese');
    });
  });
  await expect(page.getByText('Something went wrong inside Floorwatch')).toBeVisible();
  await shell.chooseState('Ready');
  await expect.poll(async () => (await simulator.agent('1002')).state).toBe('READY');
  expect(app.errors.splice(0)).toEqual([expect.stringContaining('Out of cheese')]);
});
