import { type Simulator } from './fixtures';
import { audit } from './pages/audit';
import { button } from './pages/controls';
import { AGENT, CALLER, expect, PRIYA, test } from './pages/test';

const IN_BOTH_HOSTS = { tag: ['@phone', '@browser'] };
const onServer = async (simulator: Simulator) => (await simulator.truth()).dialogs[0];

test.use({ simulatorOptions: { release: '12.6' } });

test(
  'an outside number gets its prefix, and its extension as tones',
  IN_BOTH_HOSTS,
  async ({ page, simulator, signIn, shell, phone }) => {
    const tones = async () => (await onServer(simulator)).dtmf;
    await signIn(AGENT);
    await shell.open('Settings');
    const prefix = page.getByLabel('Outside-line prefix');
    await prefix.fill('nine');
    await expect(prefix).toHaveAccessibleDescription(/Not saved/);
    await prefix.fill('9');
    await audit(page, 'the dialling settings');
    await shell.open('Phone');

    await phone.search.fill('(202) 555-0142 ext. 12');
    await expect(phone.dialPad).toContainText('Dials 92025550142, then offers ext. 12');
    await audit(page, 'a number with an extension');
    await phone.search.press('Enter');
    await expect(shell.calls).toContainText('92025550142');
    await page.reload();
    await expect(shell.callButton('Send ext. 12')).toBeVisible();
    await audit(page, 'an extension on offer');
    await shell.callButton('Send ext. 12').click();
    await expect(shell.callButton('Send ext. 12')).toBeHidden();

    await test.step('the large keypad sends tones, unless it is asked for a number', async () => {
      await button(phone.dialPad, '7').click();
      await expect(phone.dialPad).toContainText('Sent to the call: 127');
      await expect(phone.search).toHaveValue('');
      await phone.dialPad.getByRole('radio', { name: 'Enter a number' }).check();
      for (const key of '50') await button(phone.dialPad, key).click();
      await expect(phone.search).toHaveValue('50');
      await button(phone.dialPad, 'Send as tones').click();
      await expect.poll(tones).toBe('12750');
    });

    await test.step('pasted digits are sent', async () => {
      await phone.search.fill('4242 1111-9#');
      await phone.search.press('ControlOrMeta+a');
      await phone.search.press('ControlOrMeta+x');
      await shell.callButton('Keypad').click();
      await page.keyboard.press('ControlOrMeta+v');
      await expect.poll(tones).toBe('12750424211119#');
      await page.keyboard.press('Escape');
      await shell.callButton('End').click();
    });

    await test.step('a recent number is edited, and dialled without the prefix', async () => {
      await phone.results.filter({ hasText: 'Outgoing' }).click();
      await button(phone.dialPad, 'Edit').click();
      await expect(phone.search).toHaveValue(`${CALLER} ext. 12`);
      for (let left = '2 ext. 12'.length; left > 0; left--) await page.keyboard.press('Backspace');
      await page.keyboard.type('3');
      await phone.dialPad.getByRole('checkbox', { name: 'Prefix 9' }).uncheck();
      await button(phone.dialPad, 'Call').click();
      await expect(shell.calls.getByRole('group')).toContainText([/\D2025550143/]);
      await shell.callButton('End').click();
    });

    await test.step('a recent call is dialled as it was before', async () => {
      await phone.results.filter({ hasText: '2025550143' }).click();
      await expect(phone.dialPad).toContainText('Dials 2025550143');
      await shell.open('History');
      await expect(button(page.getByRole('main'), 'Call back 2025550143')).toBeVisible();
      await expect(button(page.getByRole('main'), 'Call back 92025550142 ext. 12')).toBeVisible();
      await audit(page, 'calls to call back');
      await button(page.getByRole('main'), `Edit ${CALLER} ext. 12`).click();
      await expect(phone.dialPad).toContainText('Dials 92025550142, then offers ext. 12');
    });

    await test.step('a number that has the prefix does not get it twice', async () => {
      await phone.search.fill('9 1 202 555 0142');
      await expect(phone.dialPad).toContainText('Dials 912025550142');
      await phone.search.fill('917 555 0142');
      await expect(phone.dialPad).toContainText('Dials 99175550142');
      await page.keyboard.press('ControlOrMeta+k');
      await shell.dialog.getByRole('combobox').fill('9 555 0142');
      await expect(shell.dialog.getByRole('option')).toHaveText([
        /Call 995550142\s*Prefix 9 added/,
        /Call 95550142\s*No prefix added/,
      ]);
    });
  },
);

test(
  'a search dials only whom it names, and a withheld number cannot be called',
  IN_BOTH_HOSTS,
  async ({ page, simulator, signIn, shell, phone, floor }) => {
    await simulator.post('/agents/1001/settings', { wrapUpOnIncoming: 'NOT_ALLOWED' });
    await signIn();
    await page.getByRole('searchbox').fill('O’Connell, Liam');
    await expect(floor.row(PRIYA.name)).toBeHidden();
    await expect(floor.row('Liam')).toBeVisible();
    await shell.open('Phone');
    for (const from of ['anonymous', CALLER]) {
      await simulator.post('/agents/1001/call', { from, answer: true });
      await shell.callButton('End').click();
      await expect(shell.calls).toContainText('No calls');
    }
    await phone.results.filter({ hasText: 'Number withheld' }).click();
    await expect(button(phone.dialPad, 'Call')).toHaveAccessibleDescription(/no number here/);
    await phone.search.fill('Ing');
    await expect(phone.results.filter({ hasText: 'Incoming' })).toHaveCount(0);

    await phone.search.fill('Nair, Priya');
    await expect(phone.dialPad.getByRole('option', { selected: true })).toContainText(PRIYA.name);
    await page.keyboard.press('ControlOrMeta+k');
    await shell.dialog.getByRole('combobox').fill('1-800-FLOWERS');
    await expect(shell.dialog.getByRole('option')).toHaveText(['Call 18003569377']);
    await page.keyboard.press('Escape');

    await shell.open('History');
    await page.getByRole('tab', { name: 'My day' }).click();
    const calls = page.getByRole('region', { name: 'Recent calls' });
    await expect(calls).toContainText('anonymous');
    await expect(calls.getByRole('button', { name: 'Call back' })).toHaveCount(1);
  },
);
