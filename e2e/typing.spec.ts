import { type Simulator } from './fixtures';
import { audit } from './pages/audit';
import { button } from './pages/controls';
import { AGENT, CALLER, expect, test } from './pages/test';

const IN_BOTH_HOSTS = { tag: ['@phone', '@browser'] };
const variables = async (simulator: Simulator) => (await simulator.truth()).dialogs[0].variables;
const answer = (simulator: Simulator) =>
  simulator.post('/agents/1002/call', {
    from: CALLER,
    answer: true,
    variables: { callVariable1: 'Ada Byron' },
  });

test.use({ simulatorOptions: { release: '12.6' } });

test(
  'a call variable is saved as it is typed, or kept to be copied',
  IN_BOTH_HOSTS,
  async ({ page, simulator, signIn, shell, phone }) => {
    const [notes, topic] = [phone.variable('Notes'), phone.variable('Topic')];
    const note = 'She was charged twice in May, and wants both back. '.repeat(5).slice(0, 210);
    const tooLong = 'A refund for the second of two May charges..';
    await signIn(AGENT);
    await answer(simulator);

    await test.step('a note is shown whole, and survives a reload', async () => {
      await notes.fill(note);
      await page.reload();
      await expect(notes).toHaveValue(note);
      await expect.poll(async () => (await variables(simulator))['user.notes']).toBe(note);
      expect(
        await notes.evaluate((box) => box.scrollHeight - box.offsetHeight),
      ).toBeLessThanOrEqual(0);
    });

    await test.step('Esc undoes even what has been saved meanwhile', async () => {
      await notes.fill('Wrong\ncustomer');
      await expect
        .poll(async () => (await variables(simulator))['user.notes'])
        .toBe('Wrong customer');
      await notes.press('Escape');
      await expect.poll(async () => (await variables(simulator))['user.notes']).toBe(note);
    });

    await test.step('a value that does not fit outlasts a change of screen, and the call', async () => {
      await topic.fill(tooLong);
      await shell.open('History');
      await shell.open('Phone');
      await expect(topic).toHaveValue(tooLong);
      await expect(topic).toHaveAccessibleDescription('This is too long: 44 bytes, and 40 fit.');
      await audit(page, 'a value that does not fit');
      await simulator.post('/agents/1002/hang-up');
      await button(phone.wrapUp, 'Go Ready').click();
      await expect(shell.messages).toContainText(`Not saved: Topic, on the call with ${CALLER}`);
      await page.reload();
      await audit(page, 'an unsaved value');
      await button(shell.messages, 'Copy').click();
      await phone.search.press('ControlOrMeta+v');
      await expect(phone.search).toHaveValue(tooLong);
    });

    await test.step('the next user sees none of it', async () => {
      await shell.signOut('End of shift');
      await signIn();
      await expect(shell.messages).toBeEmpty();
    });
  },
);

test(
  'a callback is checked on the customer’s clock, and its form outlasts the call',
  IN_BOTH_HOSTS,
  async ({ page, simulator, signIn, shell, phone }) => {
    await signIn(AGENT);
    await simulator.post('/agents/1002/preview');
    await shell.callButton('Accept').click();
    await button(phone.cards, 'Schedule callback…').click();
    const time = page.getByLabel('Date and time');
    await expect(time).toHaveAccessibleDescription(/For the customer it is now .*\(UTC−05:00\)/);
    for (const past of ['0026-12-25T10:00', '2020-01-01T10:00']) {
      await time.fill(past);
      await expect(time).toHaveAccessibleDescription(/already passed/);
      await expect(shell.dialogButton('Schedule')).toBeDisabled();
    }
    await audit(page, 'a callback in the past');

    await time.fill('2099-03-05T10:30');
    await shell.dialog.getByLabel('Number').fill('202 555 0111');
    await page.reload();
    await expect(time).toHaveValue('2099-03-05T10:30');
    await simulator.post('/agents/1002/hang-up');
    await simulator.post('/agents/1002/state', { state: 'READY' });
    await expect(page.getByLabel('Unsaved callback')).toBeVisible();
    await page.reload();
    await expect(page.getByLabel('Unsaved callback')).toHaveValue(
      '202 555 0111 on 2099-03-05 at 10:30',
    );
    await expect(shell.dialogButton('Schedule')).toHaveAccessibleDescription(/The call is over/);
    await audit(page, 'a callback that came too late');
    await shell.dialogButton('Cancel').click();
    await page.reload();
    await expect(phone.dialPad).toBeVisible();
    await expect(shell.dialog).toBeHidden();
  },
);

test(
  'a team message survives a reload and a stray click, and can be cancelled and withdrawn',
  IN_BOTH_HOSTS,
  async ({ page, simulator, signIn, shell }) => {
    const text = shell.dialog.getByLabel('Message', { exact: true });
    const open = () => page.getByRole('button', { name: 'Message teams' }).click();
    await signIn();
    await open();
    await text.fill('Card payments are down');
    await page.reload();
    await expect(text).toHaveValue('Card payments are down');
    await page.mouse.click(20, 300);
    await expect(shell.dialog).toContainText('This stays open to keep what you typed');
    await shell.dialogButton('Send').click();
    await button(shell.messages, 'Dismiss').click();
    await expect(shell.messages).toBeEmpty();

    await open();
    await expect(shell.dialog).toContainText('Card payments are down');
    await audit(page, 'a message that is showing');
    await shell.dialogButton('Withdraw').click();
    await expect(shell.dialog).not.toContainText('Card payments are down');

    await text.fill('Sent in haste');
    await simulator.quirks({ restDelayMs: 1_500 });
    await shell.dialogButton('Send').click();
    await shell.dialogButton('Cancel').click();
    await expect(shell.messages).toContainText('so it was withdrawn', { timeout: 15_000 });
    await expect(shell.messages).not.toContainText('Sent in haste');

    await open();
    await text.fill('Never mind');
    await page.keyboard.press('Escape');
    await expect(text).toHaveValue('Never mind');
    await page.keyboard.press('Escape');
    await expect(shell.dialog).toBeHidden();
  },
);

test(
  'a note in which the cursor still stands when wrap-up ends is saved, and raises no warning',
  IN_BOTH_HOSTS,
  async ({ simulator, signIn, shell, phone }) => {
    await signIn(AGENT);
    await answer(simulator);
    await simulator.post('/agents/1002/hang-up');
    await expect(phone.wrapUp).toBeVisible();
    await phone.variable('Notes').pressSequentially('Rang about a bill');
    await expect
      .poll(async () => (await variables(simulator))['user.notes'])
      .toBe('Rang about a bill');
    await simulator.post('/agents/1002/state', { state: 'READY' });
    await expect(shell.calls).toContainText('No calls');
    await shell.chooseState('Lunch');
    await expect(shell.ownState).toContainText('Lunch');
    await expect(shell.messages).toBeEmpty();
  },
);
