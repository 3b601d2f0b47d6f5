import { type Simulator } from './fixtures';
import { watchAnnouncements } from './pages/announcements';
import { button, choose } from './pages/controls';
import { PhonePage } from './pages/phone';
import { Shell } from './pages/shell';
import { AGENT, AMARA, CALLER, expect, test } from './pages/test';

const onServer = async (simulator: Simulator) => (await simulator.truth()).dialogs[0];
const ring = (simulator: Simulator, variables = {}) =>
  simulator.post('/agents/1002/call', {
    from: CALLER,
    variables: { callVariable1: 'Ada Byron', ...variables },
  });

test.describe('the phone on CCE', { tag: '@phone' }, () => {
  test.use({
    simulatorOptions: { release: '12.6', contacts: 6_000, quirks: { agentsReadTeam: true } },
  });

  test(
    'dialling, tones, consulting and transferring',
    { tag: '@browser' },
    async ({ page, simulator, signIn, shell, phone }) => {
      await signIn(AGENT);

      await test.step('one search covers team mates and 6,000 contacts', async () => {
        await expect(phone.dialPad).toContainText('The first 50');
        await expect(phone.results).toHaveCount(50);
        await simulator.post(`/agents/${AMARA.id}/state`, { state: 'READY' });
        await phone.search.fill('okafor 5001');
        await expect(phone.results.first()).toHaveText(/Amara Okafor.*5001.*Ready/);
        await phone.search.fill('nobody at all');
        await expect(button(phone.dialPad, 'Call')).toHaveAccessibleDescription(/Enter a number/);
      });

      await test.step('a failed call gives its cause', async () => {
        await phone.dial('always busy');
        await expect(phone.cards).toContainText(/Always busy.*the line is busy/);
        await shell.callButton('End').click();
        await expect(phone.results.first()).toHaveText(/Always busy.*Not connected/);
      });

      await test.step('a pasted number, and tones by keypad and keyboard', async () => {
        await phone.dial('(202) 555-0110');
        await shell.callButton('Keypad').click();
        await button(shell.dialog, '7').click();
        await page.keyboard.type('1123#');
        await expect(page.getByLabel('Tones sent')).toHaveText('71123#');
        expect((await onServer(simulator)).dtmf).toBe('71123#');
        await page.keyboard.press('Escape');
        await shell.callButton('End').click();
        await expect(shell.calls).toContainText('No calls');
      });

      await test.step('End during a consultation spares the customer; then a conference', async () => {
        await ring(simulator);
        await shell.callButton('Answer').click();
        await expect(button(phone.dialPad, 'Consult')).toBeVisible();
        await phone.dial('2025550199');
        await expect(shell.calls.getByRole('group')).toHaveText([/On hold/, /Calling/]);
        await page.keyboard.press('Control+Shift+3');
        await expect(shell.calls.getByRole('group')).toHaveText([/On hold/]);
        await page.keyboard.press('Control+Shift+2');
        await expect(button(phone.dialPad, 'Consult')).toBeVisible();
        await phone.dial('amara okafor 5001');
        await shell.callButton('Conference').click();
        await expect(shell.calls.getByRole('group')).toHaveText([/Conference.*all can hear you/]);
        await shell.callButton('End').click();
        await button(phone.wrapUp, 'Go Ready').click();
      });

      await test.step('a transfer after consulting, and a direct one', async () => {
        await expect(shell.calls).toContainText('No calls');
        await ring(simulator);
        await shell.callButton('Answer').click();
        await expect(button(phone.dialPad, 'Consult')).toBeVisible();
        await phone.dial('5002');
        await shell.callButton('Transfer').click();
        await expect
          .poll(async () => (await simulator.agent('1002')).state)
          .not.toMatch(/TALKING|HOLD/);
        await simulator.post('/agents/1002/state', { state: 'READY' });

        await ring(simulator);
        await shell.callButton('Answer').click();
        await phone.search.fill('5003');
        await button(phone.dialPad, 'Direct transfer').click();
        await expect.poll(async () => (await simulator.agent('2003')).state).toBe('TALKING');
      });
    },
  );

  test(
    'call variables, wrap-up and an outbound call',
    { tag: '@browser' },
    async ({ page, simulator, signIn, shell, phone }) => {
      await simulator.post('/agents/1002/settings', {
        wrapUpOnIncoming: 'REQUIRED_WITH_WRAP_UP_DATA',
        wrapUpTimer: 150,
      });
      await signIn(AGENT);
      await ring(simulator, { 'user.layout': 'Gold customer', callVariable2: '<b>007</b>' });
      await expect(phone.cards).toContainText(/Gold customer\s*Ada Byron\s*Account\s*<b>007<\/b>/);
      await expect(phone.cards.getByRole('textbox')).toHaveCount(0);
      await shell.callButton('Answer').click();

      await test.step('the limit is in bytes, and events leave typing alone', async () => {
        const offer = phone.variable('Offer made');
        await offer.fill('é'.repeat(21));
        await offer.press('Enter');
        await expect(offer).toHaveAccessibleDescription('This is too long: 42 bytes, and 40 fit.');
        await offer.fill('Café plan');
        await simulator.post('/agents/1002/hold');
        await expect(shell.calls).toContainText('On hold');
        await expect(offer).toHaveValue('Café plan');
        await offer.press('Enter');
        await expect(offer).toHaveAccessibleDescription('10 of 40 bytes');
        expect((await onServer(simulator)).variables.callVariable6).toBe('Café plan');
        await expect(phone.variable('Account')).toHaveCount(0);
        await expect(shell.messages).toBeEmpty();
      });

      await test.step('a required reason comes before the next state', async () => {
        await simulator.post('/agents/1002/hang-up');
        await expect(phone.wrapUp.getByRole('timer')).toHaveText(/2:[0-3]\d left/);
        await expect(button(phone.wrapUp, 'Go Ready')).toHaveAccessibleDescription(
          'Choose a wrap-up reason first.',
        );
        await choose(phone.wrapUp, 'Wrap-up reason', 'Billing & refunds');
        await expect(phone.wrapUp).toContainText('Wrap-up reason: Billing & refunds');
        await button(phone.wrapUp, 'Go Ready').click();
        await expect(shell.calls).toContainText('No calls');
      });

      await test.step('a preview is accepted, and a callback set, changed and cancelled', async () => {
        await simulator.post('/agents/1002/preview');
        await expect(phone.cards).toContainText(/Outbound preview.*Campaign/);
        await shell.callButton('Accept').click();
        for (const [opener, day] of [
          ['Schedule callback…', '05'],
          ['Change callback…', '06'],
        ]) {
          await button(phone.cards, opener).click();
          await page.getByLabel('Date and time').fill(`2030-03-${day}T10:30`);
          await shell.dialog.getByLabel('Number').fill('202 555 0111');
          await shell.dialogButton('Schedule').click();
          await expect(phone.cards).toContainText(
            new RegExp(`2030-03-${day} at 10:30.*2025550111`),
          );
        }
        await expect(button(phone.cards, 'Reclassify')).toBeHidden();
        await button(phone.cards, 'Cancel callback').click();
        await expect(button(phone.cards, 'Schedule callback…')).toBeVisible();
        expect((await onServer(simulator)).callback).toBeNull();
      });
    },
  );

  test('ringing while minimised, and the compact window', async ({
    app,
    page,
    simulator,
    signIn,
    shell,
  }) => {
    const { electron } = app;
    if (!electron) throw new Error('Only Electron has windows');
    const announcements = await watchAnnouncements(page);
    await signIn(AGENT);
    await page.getByRole('checkbox', { name: 'Ring on this computer' }).check();
    const opening = electron.waitForEvent('window');
    await page.getByRole('button', { name: 'Compact window' }).click();
    const small = await opening;
    const compact = new Shell(small);
    const inCompact = await watchAnnouncements(small);

    await expect(compact.ownState).toContainText('Not ready');
    await small.keyboard.press('Control+Shift+4');
    await expect(shell.ownState).toContainText('Ready');

    await test.step('a transfer that arrives as two dialogs is announced once', async () => {
      // With no window manager, only hiding has an effect.
      await electron.evaluate(({ BrowserWindow }) => {
        const main = BrowserWindow.getAllWindows().find(
          (each) => !each.webContents.getURL().endsWith('#phone'),
        );
        main?.minimize();
        main?.hide();
      });
      await simulator.post('/agents/1002/transfer-in');
      await expect
        .poll(announcements.read)
        .toEqual({ notifications: [expect.stringMatching(/^open Incoming call/)], ringing: true });
      await announcements.clickLast();
      await expect
        .poll(() =>
          electron.evaluate(({ BrowserWindow }) =>
            BrowserWindow.getAllWindows().every((each) => each.isVisible()),
          ),
        )
        .toBe(true);
    });

    await test.step('the shortcuts work the call', async () => {
      await expect(compact.calls.getByRole('group')).toHaveText([/Incoming call/]);
      await small.keyboard.press('Control+Shift+1');
      await expect
        .poll(announcements.read)
        .toEqual({ notifications: [expect.stringMatching(/^closed/)], ringing: false });
      expect(await inCompact.read()).toEqual({ notifications: [], ringing: false });
      await expect(compact.calls).toContainText('Talking');
      await small.keyboard.press('Control+Shift+2');
      await expect(shell.calls).toContainText('On hold');
      await small.keyboard.press('Control+Shift+5');
      await small.getByRole('menuitem', { name: 'Lunch' }).click();
      await expect(compact.ownState).toContainText('then Not ready');
      await small.keyboard.press('Control+Shift+3');
      await expect(new PhonePage(small).wrapUp).toBeVisible();
    });
  });

  test(
    'a mobile agent signs in, in either mode',
    { tag: '@browser' },
    async ({ page, simulator, form, signIn, shell, supervisor }) => {
      await simulator.post('/agents/1002/settings', { mobileAllowed: false });
      await form.form.getByRole('checkbox', { name: 'Mobile agent' }).check();
      await form.form.getByLabel('Your phone number').fill('202-555-0177');
      await form.submit({ ...supervisor, ...AGENT });
      await expect(form.failure).toContainText('do not allow this mobile agent mode');
      await expect(form.form.getByLabel('Mode')).toBeFocused();

      await simulator.post('/agents/1002/settings', { mobileAllowed: true });
      for (const mode of ['CALL_BY_CALL', 'NAILED_CONNECTION']) {
        await form.form.getByLabel('Mode').selectOption(mode);
        await signIn(AGENT);
        await expect(page.getByRole('banner')).toContainText('Mobile · 2025550177');
        expect((await simulator.agent('1002')).mobileAgent).toEqual({
          mode,
          dialNumber: '2025550177',
        });
        await expect(shell.calls).toContainText('No calls');
        await shell.signOut('End of shift');
      }
    },
  );
});

test.describe('the phone on CCX', { tag: '@phone' }, () => {
  test.use({ simulatorOptions: { platform: 'ccx', release: '11.5' } });

  test(
    'a call has only what this release offers',
    { tag: '@browser' },
    async ({ page, simulator, signIn, shell, phone }) => {
      await signIn(AGENT);
      await ring(simulator);
      await shell.callButton('Answer').click();
      await expect(button(phone.dialPad, 'Consult')).toBeVisible();
      await expect(button(phone.dialPad, 'Direct transfer')).toBeHidden();
      await shell.callButton('Keypad').click();
      await expect(shell.dialog.getByRole('button')).toHaveText([...'123456789*0#']);
      await page.keyboard.press('Escape');

      await choose(phone.cards, 'Wrap-up reason', 'Sale');
      await expect(phone.cards).toContainText('Wrap-up reason: Sale');
      await simulator.post('/agents/1002/hang-up');
      await expect(phone.wrapUp.getByRole('timer')).toHaveText(/so far/);

      await test.step('a note that is being typed is saved before a shortcut ends wrap-up', async () => {
        const notes = phone.variable('Notes');
        await notes.fill('글');
        await expect(notes).toHaveAccessibleDescription(/only Western European/);
        await notes.fill('Rang about a bill');
        await page.keyboard.press('Control+Shift+4');
        await expect(shell.calls).toContainText('No calls');
        const actions = (await simulator.requests()).flatMap(({ action }) => action ?? []);
        expect(actions.slice(-3)).toEqual(['UPDATE_CALL_DATA', 'UPDATE_CALL_DATA', 'READY']);
        await expect(shell.messages).toBeEmpty();
      });
    },
  );
});

test(
  'the demo rings an agent on CCX, and hides what CCX lacks',
  { tag: ['@phone', '@browser'] },
  async ({ page, shell, phone }) => {
    await page.getByRole('radio', { name: 'Express' }).check();
    await page.getByRole('radio', { name: 'As an agent' }).check();
    await page.getByRole('button', { name: 'Try the demo' }).click();
    await expect(phone.dialPad).toBeVisible();
    await expect(page.getByRole('navigation')).not.toContainText('Channels');

    for (const refusal of ['Reject', 'Close']) {
      await shell.ringNow('Outbound preview');
      await shell.callButton(refusal).click();
      await expect(shell.calls).toContainText('No calls');
    }
    await shell.ringNow('Outbound preview');
    await shell.callButton('Accept').click();
    await choose(phone.cards, 'Reclassify', 'Fax');
    await expect(phone.cards).toContainText(/Response\s*\S*FAX/);
  },
);
