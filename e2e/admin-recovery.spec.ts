import { once } from 'node:events';
import type { ElectronApplication } from '@playwright/test';
import { loopbackLossyProxy } from '../test/support/lossy-proxy';
import { AdminPage } from './pages/admin';
import { exported } from './pages/exports';
import { expect, test as base } from './pages/test';

const test = base.extend<{
  admin: AdminPage;
  lossyProxy: Awaited<ReturnType<typeof loopbackLossyProxy>>;
}>({
  admin: ({ page }, use) => use(new AdminPage(page)),
  lossyProxy: async ({ simulator }, use) => {
    const lossyProxy = await loopbackLossyProxy(simulator.nodes[0].url);
    await use(lossyProxy);
    lossyProxy.close();
  },
});

const BOTH_HOSTS = { tag: ['@admin', '@browser'] };
const csv = (...rows: string[]) =>
  Buffer.from(['First Name,Last Name,Phone Number,Notes', ...rows, ''].join('\n'));

test(
  'drafts outlast a reload, without a password, and are hidden from the next user',
  BOTH_HOSTS,
  async ({ page, simulator, admin, signIn, shell }) => {
    async function administerAsSupervisor() {
      await signIn();
      await page.getByRole('navigation').getByText('Admin', { exact: true }).click();
      await admin.submit(simulator);
    }
    const leave = () => page.evaluate(() => window.floorwatch.run('disconnect', {}));

    await admin.signIn(simulator);
    await admin.button('New Not ready reason').click();
    await admin.fill({ Label: 'Fire drill' });
    await admin.open('Database');
    await admin.fill({ Host: 'db.test', Password: 'hush-hush' });
    await page.reload();
    await expect(admin.field('Host')).toHaveValue('db.test');
    await expect(admin.field('Password')).toBeEmpty();
    await admin.open('Not ready reasons');
    await expect(admin.field('Label')).toHaveValue('Fire drill');
    await admin.button('Sign out of administration').click();
    await expect(shell.dialog).toContainText('2 items');
    await shell.dialogButton('Sign out').click();

    await administerAsSupervisor();
    await admin.button('New Not ready reason').click();
    await admin.fill({ Label: 'Mine alone' });
    await leave();
    await admin.enter();
    await expect(admin.screen).not.toContainText('unsaved');
    await admin.submit(simulator);
    await expect(admin.items.first()).toBeVisible();
    await expect(admin.screen).not.toContainText('New Not ready reason');
    await admin.button('Sign out of administration').click();
    await administerAsSupervisor();
    await expect(admin.field('Label')).toHaveValue('Mine alone');
  },
);

test(
  'a save asks before it erases, and leaves out a reason that was deleted',
  BOTH_HOSTS,
  async ({ simulator, admin, shell }) => {
    await admin.signIn(simulator);
    for (const Code of ['701', '702']) {
      await admin.button('New Not ready reason').click();
      await admin.fill({ Label: `Drill ${Code}`, Code });
      await admin.field('Every team has it').uncheck();
      await admin.save();
    }
    await admin.open('Teams');
    await admin.field('Drill 701').check();
    await admin.field('Drill 702').check();
    await admin.field('Use the default desktop layout').uncheck();
    const team = await admin.editor.getByRole('heading').innerText();

    await admin.open('Not ready reasons');
    await admin.button('Delete…').click();
    await expect(shell.dialog).toContainText('No team has it');
    await shell.dialogButton('Delete').click();
    await expect(shell.dialog).toBeHidden();
    await admin.open('Teams');
    await admin.save();
    await expect(admin.editor).toContainText('was left out, because it has since been deleted');
    await expect(admin.field('Drill 701')).toBeChecked();

    await admin.field('Use the default desktop layout').check();
    await admin.button('Save').click();
    await expect(shell.dialog.getByRole('textbox')).toHaveValue(/finesseLayout/);
    await shell.dialogButton('Erase and save').click();
    await expect(admin.editor.getByText('Saved', { exact: true })).toBeVisible();

    await admin.open('Not ready reasons');
    await admin.openItem('Drill 701');
    await admin.field('Every team has it').check();
    await admin.button('Save').click();
    await expect(shell.dialog).toContainText(`It is assigned to ${team}.`);
    await shell.dialogButton('Cancel').click();
    await expect(admin.editor).toContainText('Not saved');
  },
);

test(
  'a second Save after a lost answer makes no second contact',
  BOTH_HOSTS,
  async ({ simulator, admin, lossyProxy }) => {
    await admin.signIn(simulator, lossyProxy.url);
    await admin.open('Contacts');
    await admin.button('New contact').click();
    await admin.fill({ 'First name': 'Quinn', Number: '0101' });
    lossyProxy.loseNextWrite({ loss: '502', staysDown: true });
    await admin.button('Save').click();
    await expect(admin.editor).toContainText('it is not known whether the change was made', {
      timeout: 15_000,
    });
    lossyProxy.restore();
    await admin.save();
    await expect(admin.items.filter({ hasText: 'Quinn' })).toHaveCount(1);
  },
);

test(
  'an interrupted import says what it left, outlasts a reload, and is finished',
  BOTH_HOSTS,
  async ({ page, simulator, admin, lossyProxy, shell }) => {
    await admin.signIn(simulator, lossyProxy.url);
    await admin.open('Contacts');
    await admin.chooseFile('moscow.csv', csv('Иван,Ng,0101,', 'Ada,Lee,0102,'));
    lossyProxy.loseNextWrite({ loss: '502', after: 1, forwards: false, staysDown: true });
    await shell.dialogButton('Back up and replace').click();
    await page.reload();
    await expect(shell.dialog).toContainText('The import was interrupted', { timeout: 15_000 });
    await expect(shell.dialog).toContainText('yet to put right Иван Ng');

    lossyProxy.restore();
    await page.reload();
    await expect(
      page.getByText(/Question marks may have replaced letters in 1 contact/),
    ).toBeVisible();
    await shell.dialogButton('Check and finish').click();
    await expect(shell.dialog).toContainText('Imported 2 contacts');
    await shell.dialogButton('Close').click();
    await expect(admin.items).toHaveText([/Ada Lee/, /Иван Ng/]);
    await expect(admin.screen).not.toContainText('Question marks');

    await test.step('each change shows its difference', async () => {
      await admin.chooseFile('moscow.csv', csv('Иван,N g,0101,', 'Ada Lee,,0102,', 'Al,,call me,'));
      await expect(shell.dialog).toContainText('Line 4: “call me” is not a phone number');
      await expect(shell.dialog.getByRole('row', { name: /0101/ })).toContainText(
        'only in spacing',
      );
      await expect(shell.dialog.getByRole('row', { name: /0102/ })).toContainText('was Lee');
    });
  },
);

test(
  'the backup of an empty book is imported',
  BOTH_HOSTS,
  async ({ app, simulator, admin, shell }) => {
    await admin.signIn(simulator);
    await admin.open('Phone books');
    await admin.button('New phone book').click();
    await admin.fill({ Name: 'Suppliers' });
    await admin.save();
    await admin.button('Open its contacts').click();
    const backup = await exported(app, admin.button('Export'));
    await admin.button('New contact').click();
    await admin.fill({ Number: '0101' });
    await admin.save();
    await admin.chooseFile('empty.csv', Buffer.from(backup));
    await shell.dialogButton('Back up and empty').click();
    await expect(shell.dialog).toContainText('The book is now empty');
    await shell.dialogButton('Close').click();
    await expect(admin.screen).toContainText('No contacts yet');
  },
);

test(
  'impossible input is stopped at its field, and a shared label is not',
  BOTH_HOSTS,
  async ({ simulator, admin, form, supervisor }) => {
    await test.step('in both sign-in forms', async () => {
      await form.submit({ ...supervisor, server: '-..' });
      await expect(form.server).toBeFocused();
      await expect(form.server).toHaveAccessibleDescription(/host name/);
      const secondary = form.form.getByLabel('Secondary node');
      await form.form.getByText('Advanced').click();
      await secondary.fill(`${supervisor.server}/`);
      await form.form.getByText('Advanced').click();
      await form.submit(supervisor);
      await expect(secondary).toBeFocused();
      await expect(secondary).toHaveAccessibleDescription(/same as the server/);

      await admin.enter();
      await admin.fill({ 'Administrator ID': 'admin', Password: 'unsent', Proxy: '-..:80' });
      await admin.button('Sign in').click();
      await expect(admin.field('Secondary node')).toHaveAccessibleDescription(/same as the server/);
      await expect(admin.field('Proxy')).toHaveAccessibleDescription(/host name and a port/);
      await admin.fill({ Server: '-..', Proxy: '' });
      await expect(admin.field('Server')).toHaveAccessibleDescription(/host name/);
      await admin.submit(simulator);
    });

    await admin.button('New Not ready reason').click();
    await admin.fill({ Label: 'Lunch', Code: '777' });
    await expect(admin.field('Label')).toHaveAccessibleDescription(
      /this label. You can still save/,
    );
    await admin.button('Save').click();
    await expect(admin.editor.getByRole('alert')).toContainText('Finesse refused this');

    await admin.open('Contacts');
    await admin.fill({ Number: '0142 (office)' });
    await expect(admin.field('Number')).toHaveAccessibleDescription(/cannot dial this/);
    await admin.fill({ Number: 'call me' });
    await expect(admin.field('Number')).toHaveAccessibleDescription(/not a phone number/);

    await admin.open('Call layouts');
    const variable = admin.field('Variable').nth(1);
    await variable.fill('callvariable3');
    await admin.button('Save').click();
    await expect(variable).toBeFocused();
    await expect(variable).toHaveAccessibleDescription('Write it as callVariable3.');
    await variable.fill('colour');
    await expect(variable).toHaveAccessibleDescription(/Finesse may refuse this/);

    await admin.open('Cluster');
    await admin.fill({ 'Secondary node': '-..' });
    await expect(admin.field('Secondary node')).toHaveAccessibleDescription(/Enter a host name/);
  },
);

test(
  'the layout editor’s line numbers follow its text',
  BOTH_HOSTS,
  async ({ simulator, admin }) => {
    await admin.signIn(simulator);
    await admin.open('Desktop layout');
    await admin.fill({ 'Layout XML': `<finesseLayout>\n${'<a/>\n'.repeat(118)}</b>` });
    const numbers = admin.editor.locator('.line-numbers');
    await expect(numbers).toHaveText(/^1\s2\s.*\s120$/s);
    await admin.field('Layout XML').press('ControlOrMeta+End');
    const bottomOf = (part: typeof numbers) =>
      part.evaluate((element) => element.getBoundingClientRect().bottom);
    await expect
      .poll(async () =>
        Math.abs((await bottomOf(admin.field('Layout XML'))) - (await bottomOf(numbers))),
      )
      .toBeLessThan(12);
  },
);

test(
  'Diagnostics opens while the primary is down',
  BOTH_HOSTS,
  async ({ page, simulator, admin }) => {
    await simulator.post('/nodes/A/crash');
    await admin.enter();
    await admin.fill({ 'Secondary node': simulator.nodes[1].url });
    await admin.submit(simulator);
    await expect(admin.screen).toContainText('The primary node is not answering');
    const secondary = page.getByRole('region', { name: 'Secondary node' });
    await expect(secondary).toContainText(/Heap memory in use\s*\d+ MB .*unit assumed/);
    await simulator.post('/nodes/A/restore');
    await admin.open('Teams');
    await expect(admin.items).toHaveCount(4);
  },
);

test(
  'what was typed into an item that has since gone can be copied',
  BOTH_HOSTS,
  async ({ simulator, admin, shell }) => {
    await admin.signIn(simulator);
    await admin.open('Contacts');
    await admin.fill({ Notes: 'Nights only' });
    await admin.chooseFile('new.csv', csv('Quinn,Lee,0102,'));
    await shell.dialogButton('Back up and replace').click();
    await shell.dialogButton('Close').click();
    await admin.items.filter({ hasText: 'A deleted contact' }).click();
    await expect(admin.field('Your unsaved changes')).toHaveValue('Notes: Nights only');
  },
);

// A browser's tab can be opened again, and finds the drafts.
test(
  'closing the app asks before it drops a draft',
  { tag: '@admin' },
  async ({ app, simulator, admin }) => {
    const electron = app.electron as ElectronApplication;
    const closeAnswering = (answer: string) =>
      electron.evaluate(
        ({ BrowserWindow, dialog }, label) =>
          new Promise((resolve) => {
            dialog.showMessageBox = (async (_window, { detail, buttons }) => {
              resolve(detail);
              return { response: buttons.indexOf(label) };
            }) as never;
            BrowserWindow.getAllWindows()[0].close();
          }),
        answer,
      );
    await admin.signIn(simulator);
    await admin.fill({ Label: 'Fire drill' });
    await admin.open('Teams');
    expect(await closeAnswering('Stay')).toMatch(/unsaved changes/);
    await admin.open('Not ready reasons');
    await expect(admin.field('Label')).toHaveValue('Fire drill');
    const exited = once(electron.process(), 'exit');
    // The reply may be lost with the process.
    await closeAnswering('Quit').catch(() => undefined);
    expect(await exited).toEqual([0, null]);
  },
);
