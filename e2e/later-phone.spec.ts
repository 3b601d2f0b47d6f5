import { audit } from './pages/audit';
import { button } from './pages/controls';
import { GadgetsPage } from './pages/gadgets';
import { AGENT, expect, test } from './pages/test';

const IN_BOTH_HOSTS = { tag: ['@phone', '@browser'] };

test.describe('on CCE 12.6', () => {
  test.use({ simulatorOptions: { release: '12.6' } });

  test(
    'a phone is chosen once, and not for the next user',
    IN_BOTH_HOSTS,
    async ({ page, simulator, form, shell, supervisor }) => {
      const agent = { ...supervisor, ...AGENT };
      await simulator.post('/agents/1002/settings', { deviceSelection: true });
      await form.submit(agent);
      await expect(shell.dialog).toContainText('Several phones share extension 4002');
      await audit(page, 'choosing a phone');
      await page.keyboard.press('Escape');
      await expect(form.button('Sign in')).toBeFocused();
      await page.keyboard.press('Enter');
      await shell.dialog.getByRole('radio', { name: 'Softphone' }).check();
      await page.keyboard.press('Enter');
      await expect(shell.calls).toContainText('4002 · CSF4002');

      await shell.signOut('End of shift');
      await expect(form.form).toBeVisible();
      await page.reload();
      await expect(form.form).toContainText('Phone: CSF4002');
      await audit(page, 'a remembered phone');
      await form.submit(agent);
      await expect(shell.calls).toContainText('CSF4002');
      await shell.signOut('End of shift');

      await test.step('a phone that Finesse does not list is typed', async () => {
        await simulator.quirks({ deviceList: false });
        await form.button('Choose again at sign-in').click();
        await form.submit(agent);
        await shell.dialog.getByLabel('Device name').fill('SEP000000004002');
        await shell.dialogButton('Sign in').click();
        await expect(shell.calls).toContainText('SEP000000004002');
        await shell.signOut('End of shift');
      });

      await expect(form.form).toContainText('Phone: SEP');
      await form.id.fill('1001');
      await expect(form.form).not.toContainText('Phone: SEP');
    },
  );

  test(
    'a direct preview is called back without the dialler’s prefix',
    IN_BOTH_HOSTS,
    async ({ simulator, signIn, shell, phone }) => {
      await signIn(AGENT);
      await simulator.post('/agents/1002/preview', { direct: true });
      await shell.callButton('Accept').click();
      await expect(button(phone.cards, 'Schedule callback…')).toBeVisible();
      const dialled = await phone.cards.getByRole('heading', { level: 2 }).innerText();
      expect(dialled).toMatch(/^9\d{10}$/);
      await expect(phone.cards).toContainText(`The customer’s number is ${dialled.slice(1)}.`);
      await button(phone.cards, 'Schedule callback…').click();
      await expect(shell.dialog.getByLabel('Number')).toHaveValue(dialled.slice(1));
    },
  );

  test(
    'a channel in WORK reconnects by itself',
    IN_BOTH_HOSTS,
    async ({ simulator, signIn, shell, channels }) => {
      await signIn(AGENT);
      await shell.open('Channels');
      await channels.signIn('Chat', {});
      await simulator.post('/agents/1002/media-work');
      await expect
        .poll(async () => (await simulator.agent('1002')).media[0].state)
        .toBe('NOT_READY');
      await expect(channels.card('Chat').locator('header')).toContainText('Not ready');
    },
  );
});

test.describe('on CCX 12.6', () => {
  test.use({ simulatorOptions: { release: '12.6', platform: 'ccx' } });

  test(
    'an agent records their call, and gives it several wrap-up reasons',
    IN_BOTH_HOSTS,
    async ({ page, simulator, signIn, shell, phone }) => {
      await signIn(AGENT);
      await simulator.post('/agents/1002/call');
      await expect(shell.callButton('Answer')).toBeVisible();
      await expect(shell.callButton('Record')).toBeHidden();
      await shell.callButton('Answer').click();
      await shell.callButton('Record').click();
      await expect(shell.calls).toContainText('Recording');
      await shell.callButton('End').click();

      await simulator.quirks({ notificationDelayMs: 300 });
      const menu = phone.wrapUp.getByRole('button', { name: 'Wrap-up reasons' });
      await menu.click();
      const items = page.getByRole('menuitemcheckbox');
      const [first, second] = (await items.allInnerTexts()).map((text) => text.trim());
      await items.nth(0).click();
      await items.nth(1).click();
      await expect(menu).toContainText(`${first}, ${second}`);
      await audit(page, 'several wrap-up reasons');
      await items.nth(0).click();
      await items.nth(1).click();
      await expect(menu).toHaveText(`Wrap-up reasons: ${second}`);
      await expect(items.nth(1)).toBeChecked();
      expect((await simulator.truth()).dialogs).toMatchObject([{ wrapUpReasons: [second] }]);
    },
  );

  test(
    'a call that a Not ready user dials shows on the floor',
    IN_BOTH_HOSTS,
    async ({ signIn, shell, phone, floor }) => {
      await signIn();
      await shell.open('Phone');
      await phone.dial('2025550111');
      await shell.open('Floor');
      await expect(floor.row('(you)')).toContainText('On a call');
      await shell.callButton('End').click();
      await expect(floor.row('(you)')).not.toContainText('On a call');
    },
  );
});

test(
  'a sign-out that an administrator caused is explained',
  IN_BOTH_HOSTS,
  async ({ simulator, signIn, form }) => {
    await signIn(AGENT);
    await simulator.post('/agents/1002/state', { state: 'LOGOUT', reasonCode: 65533 });
    await expect(form.form).toContainText('An administrator changed the extension.');
  },
);

test(
  'the agent’s demo, which plays 12.6, has its gadget',
  { tag: '@gadgets' },
  async ({ page }) => {
    await page.getByRole('radio', { name: 'As an agent' }).check();
    await page.getByRole('button', { name: 'Try the demo' }).click();
    const gadgets = new GadgetsPage(page);
    await gadgets.open();
    await expect(gadgets.inside('Customer card').getByText('No call.')).toBeVisible();
  },
);
