import { readFile } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { AdminPage } from './pages/admin';
import { audit } from './pages/audit';
import { choose } from './pages/controls';
import { exported } from './pages/exports';
import { AGENT, expect, test as base } from './pages/test';

const test = base.extend<{ admin: AdminPage }>({
  admin: ({ page }, use) => use(new AdminPage(page)),
});

const OWN_TEAM = 'Billing';

/** As Excel saves it in much of Europe, and with what people leave in a sheet. */
const SPREADSHEET = iconv.encode(
  [
    'Suppliers;;;',
    ';;;',
    'Surname;First name;Telephone;Comment',
    'Müller;Zoë;02025550188;"Paper; toner"',
    'Long;Lee;4,42E+11;',
    'O’Hara;Pat;+12025550199;',
    '',
  ].join('\r\n'),
  'windows-1252',
);

test(
  'a reason is created, assigned to a team, and used by its agent',
  { tag: ['@admin', '@browser'] },
  async ({ simulator, admin, signIn, shell }) => {
    await admin.signIn(simulator);
    await admin.button('New Not ready reason').click();
    await admin.fill({ Label: 'Fire drill', Code: '102' });
    await expect(admin.field('Code')).toHaveAccessibleDescription(/“Lunch” already has this code/);
    await admin.fill({ Code: '777' });
    await admin.field('Every team has it').uncheck();
    await admin.save();

    await admin.open('Teams');
    await admin.openItem(OWN_TEAM);
    await admin.field('Fire drill').check();
    await admin.save();

    await test.step('deleting it asks first, and names the team', async () => {
      await admin.open('Not ready reasons');
      await admin.search.fill('drill');
      await expect(admin.items).toHaveText([/Fire drill/]);
      await admin.button('Delete…').click();
      await expect(shell.dialog).toContainText(`Teams affected: ${OWN_TEAM}`);
      await shell.dialogButton('Cancel').click();
    });

    await admin.button('Sign out of administration').click();
    await signIn(AGENT);
    await shell.chooseState('Fire drill');
    await expect(shell.ownState).toContainText('Fire drill');
    expect(await simulator.agent(AGENT.id)).toMatchObject({ state: 'NOT_READY' });
  },
);

test(
  'a spreadsheet’s CSV is imported, and an agent dials from it',
  { tag: ['@admin', '@browser'] },
  async ({ app, simulator, admin, signIn, shell, phone }) => {
    await admin.signIn(simulator);
    await admin.open('Contacts');
    const original = await exported(app, admin.button('Export'));
    const held = await admin.items.count();

    await admin.chooseFile('suppliers.csv', SPREADSHEET);
    await expect(shell.dialog).toContainText(/Line 5: .*4,42E\+11/);
    await expect(shell.dialog).toContainText('Line 6: O’Hara becomes O?Hara');
    await expect(shell.dialog).toContainText(`${held} removed`);
    await expect(shell.dialog).toContainText('2 added');
    await shell.dialogButton('Back up and replace').click();
    await expect(shell.dialog).toContainText('The book was read back, and matches');
    expect(await readFile(await shell.dialog.getByRole('code').innerText(), 'utf8')).toBe(original);
    await shell.dialogButton('Close').click();
    await expect(admin.items).toHaveText([/Pat O’Hara\+12025550199/, /Zoë Müller02025550188/]);

    await admin.button('Sign out of administration').click();
    await signIn(AGENT);
    await phone.search.fill('muller');
    await expect(phone.results).toHaveText([/Zoë Müller/]);
    await phone.search.press('Enter');
    await expect(shell.calls).toContainText('Zoë Müller');
    const [{ participants }] = (await simulator.truth()).dialogs;
    expect(participants.map(({ address }) => address)).toEqual([AGENT.extension, '02025550188']);
  },
);

test(
  'a server’s refusal keeps what was typed',
  { tag: ['@admin', '@browser'] },
  async ({ app, simulator, admin }) => {
    await admin.signIn(simulator);
    await admin.open('Call layouts');
    await admin.button('New call layout').click();
    await admin.fill({ Name: 'Claims', 'Headline shown as': 'Claimant', 'Headline variable': 'x' });
    await expect(admin.editor.getByRole('group', { name: 'Preview' })).toContainText('Claimant');
    await admin.button('Save').click();
    await expect(admin.editor.getByRole('alert')).toContainText(/does not accept.*mediaProperty/);

    await test.step('through a visit to another page, and an outage', async () => {
      await admin.open('Teams');
      await admin.open('Call layouts');
      await admin.fill({ 'Headline variable': 'callVariable1' });
      await simulator.post('/nodes/A/webapp-down');
      await admin.button('Save').click();
      await expect(admin.editor.getByRole('alert')).toContainText('out of service');
      await expect(admin.field('Name')).toHaveValue('Claims');
      await simulator.post('/nodes/A/restore');
      await admin.save();
      await expect(admin.items.filter({ hasText: 'Claims' })).toHaveCount(1);
    });

    await test.step('malformed XML is pointed out beside its field', async () => {
      await admin.open('Desktop layout');
      await admin.fill({ 'Layout XML': '\n<finesseLayout>\n<a>\n</b>' });
      await expect(admin.field('Layout XML')).toHaveAccessibleDescription(/well-formed.*line 3/);
    });

    await test.step('a failed database test can be overridden', async () => {
      await admin.open('Database');
      await admin.fill({ Host: 'db.invalid', Password: 'hush-hush' });
      await admin.button('Save').click();
      await admin.button('Save without the test').click();
      await expect(admin.editor).toContainText(/Saved, but not in force until you restart/);
      await expect(admin.field('Backup host')).not.toBeEmpty();
      await expect(admin.field('Password')).toBeEmpty();
    });

    await test.step('the support bundle tells of the refusals, and holds neither password', async () => {
      await admin.open('Diagnostics');
      const bundle = await exported(app, admin.button('Save support bundle'));
      expect(bundle).toContain('adminSave failed: out-of-service');
      expect(bundle).not.toMatch(new RegExp(`hush|${simulator.administrator.password}`));
    });
  },
);

test(
  'in the demo, a change shows for the agent at the next sign-in',
  { tag: ['@admin', '@browser'] },
  async ({ page, admin, shell, phone }) => {
    await page.getByRole('radio', { name: 'As an administrator' }).check();
    await page.getByRole('button', { name: 'Try the demo' }).click();
    await admin.items.filter({ hasText: 'Lunch' }).click();
    await expect(admin.field('Label')).toHaveValue('Lunch');
    await admin.fill({ Label: 'Long lunch' });
    await admin.save();
    await admin.button('As the agent').click();
    await expect(phone.dialPad).toBeVisible();
    await shell.chooseState('Long lunch');
    await expect(shell.ownState).toContainText('Long lunch');
  },
);

test(
  'each kind of page passes the audit',
  { tag: '@admin' },
  async ({ page, simulator, admin }) => {
    test.slow();
    await admin.enter();
    await audit(page, 'admin sign-in');
    await admin.submit(simulator);

    await admin.open('Workflow actions');
    await admin.button('New workflow action').click();
    await admin.field('What it does').selectOption('Send a request');
    await admin.button('Add a variable').click();
    await admin.button('Save').click();
    await audit(page, 'admin action with faults');
    await admin.fill({ Name: 'Report', Address: 'https://crm.test/', Variable: 'DNIS' });
    await admin.save();

    await admin.open('Workflows');
    await admin.button('New workflow').click();
    await admin.button('Add a condition').click();
    await admin.fill({ Variable: 'callVariable1', Value: 'Sam Sample' });
    await choose(admin.editor, 'Add a workflow action', 'Report');
    await admin.button('Run the test').click();
    await expect(admin.editor).toContainText('Report would send');
    await audit(page, 'admin workflow and its test');

    for (const title of ['Call layouts', 'Teams', 'Desktop layout', 'Diagnostics']) {
      await admin.open(title);
      await audit(page, `admin ${title}`);
    }

    await admin.open('Contacts');
    await audit(page, 'admin Contacts');
    await admin.chooseFile('suppliers.csv', SPREADSHEET);
    await expect(page.getByRole('dialog')).toContainText('1 bad row');
    await audit(page, 'admin import');
  },
);
