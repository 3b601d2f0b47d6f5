import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ElectronApplication } from '@playwright/test';
import { Shell } from './pages/shell';
import { SignInPage } from './pages/sign-in';
import { expect, test } from './pages/test';

test.describe('on a managed workstation', { tag: '@workstation' }, () => {
  test('locked settings are shown as such, and cannot be changed @browser', async ({
    home,
    launch,
    supervisor,
  }) => {
    const rule = { id: 'site', kind: 'longest-wait', enabled: true, urgency: 'critical' };
    const policy = {
      version: 1,
      servers: { server: supervisor.server, locked: true },
      alertRules: { rules: [{ ...rule, queueIds: [], seconds: 45 }], locked: true },
      proxy: { adress: 'proxy.example.com:8080' },
    };
    await writeFile(join(home, 'policy.json'), JSON.stringify(policy));
    const { page } = await launch();
    const form = new SignInPage(page);
    await expect(page.getByText('proxy: Unrecognized key: "adress"')).toBeVisible();
    await expect(form.server).toHaveValue(supervisor.server);
    await expect(form.server).not.toBeEditable();
    await expect(form.form).toContainText('Set by your administrator');
    await form.id.fill(supervisor.id);
    await form.password.fill(supervisor.password);
    await form.extension.fill(supervisor.extension);
    await form.button('Sign in').click();

    await new Shell(page).open('Settings');
    const rules = page.getByRole('region', { name: 'Alert rules' });
    await expect(rules.getByRole('listitem')).toHaveText([/45 s/]);
    await expect(rules.getByRole('checkbox')).toBeDisabled();
    await expect(rules.getByRole('button')).toHaveCount(0);
  });

  test('a second copy hands over its tel: link, which fills the dial pad and dials nothing', async ({
    page,
    signIn,
    launchSecondCopy,
    simulator,
  }) => {
    await signIn();
    expect(await launchSecondCopy(['tel:+1-202-555-0142'])).toBe(0);
    const field = page.getByRole('combobox', { name: 'Name or number' });
    await expect(field).toHaveValue('+12025550142');
    await expect(field).not.toBeFocused();
    expect((await simulator.requests()).filter(({ method }) => method === 'POST')).toEqual([]);
  });

  test('the tray and the menu bar show the state, and set it', async ({
    app,
    form,
    signIn,
    shell,
  }) => {
    const electron = app.electron as ElectronApplication;
    // No display here has a tray, so its menu is caught on its way to one.
    await expect(form.form).toBeVisible();
    await electron.evaluate(({ Tray }) => {
      const { setContextMenu } = Tray.prototype;
      Tray.prototype.setContextMenu = function (menu) {
        globalThis.trayMenu = menu;
        setContextMenu.call(this, menu);
      };
    });
    const status = () => electron.evaluate(() => globalThis.trayMenu.items[0].label);
    await signIn();
    await expect.poll(status).toBe('Not ready');

    await electron.evaluate(() =>
      globalThis.trayMenu.items.find(({ label }) => label === 'Ready').click(),
    );
    await expect(shell.ownState).toContainText('Ready');
    await expect.poll(status).toBe('Ready');

    await electron.evaluate(({ Menu }) => {
      const { submenu } = Menu.getApplicationMenu().items.find(({ label }) => label === 'State');
      submenu.items.find(({ label }) => label === 'Not ready: Lunch').click();
    });
    await expect(shell.ownState).toContainText('Lunch');
    await expect.poll(status).toBe('Not ready: Lunch');
  });

  test('Settings starts it at login and sends the log; with no keychain, no password is kept', async ({
    home,
    page,
    form,
    signIn,
    shell,
    simulator,
  }) => {
    test.skip(process.platform !== 'linux', 'Elsewhere it would change the real login items');
    await expect(form.password).toBeVisible();
    await expect(page.getByLabel('Remember my password')).toHaveCount(0);
    await signIn();
    await shell.open('Settings');
    await page.getByLabel('Start Floorwatch when I log in').check();
    const entry = () => readFile(join(home, 'autostart/floorwatch.desktop'), 'utf8').catch(String);
    await expect.poll(entry).toContain('Exec=');

    await page.getByRole('button', { name: 'Send log to Finesse' }).click();
    await expect(page.getByText('The log was sent.')).toBeVisible();
    const [{ logData }] = await simulator.get('/client-logs');
    expect(logData).toContain('Session: signed-in');
  });
});
