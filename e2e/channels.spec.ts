import { watchAnnouncements } from './pages/announcements';
import { audit } from './pages/audit';
import { button, choose } from './pages/controls';
import { AGENT, expect, test } from './pages/test';

const [CHAT, EMAIL] = ['5001', '5002'];

test(
  'channels, from sign-in through tasks and a failover to sign-out',
  { tag: ['@channels', '@browser'] },
  async ({ host, page, simulator, signIn, shell, channels }) => {
    if (host === 'browser') await page.context().grantPermissions(['notifications']);
    const announcements = await watchAnnouncements(page);
    const [chat, email] = [channels.card('Chat'), channels.card('Email')];
    async function offer(mrdId: string, customer: string, ...actions: string[]) {
      await simulator.post('/agents/1002/task', {
        mrdId,
        variables: { callVariable1: customer, callVariable3: 'Refund' },
      });
      for (const action of actions) await button(channels.task(customer), action).click();
      return channels.task(customer);
    }

    await signIn(AGENT);
    await expect(channels.strip.getByRole('button')).toHaveText([
      /Chat\s*Signed out/,
      /Email\s*Signed out/,
    ]);
    await shell.open('Channels');

    await test.step('settings, states and routing', async () => {
      await channels.signIn('Chat', { 'Tasks at once': '3' });
      await channels.signIn('Email', {
        'When a call comes': 'Interrupt my tasks',
        'When I sign out': 'Transfer my tasks',
      });
      expect((await simulator.agent('1002')).media).toMatchObject([
        { maxDialogLimit: 3, dialogLogoutAction: 'CLOSE' },
        { interruptAction: 'ACCEPT', dialogLogoutAction: 'TRANSFER' },
      ]);
      await choose(chat, 'Not ready', 'Lunch');
      await expect(chat).toContainText('Lunch');
      await button(chat, 'Stop new tasks').click();
      await expect(chat).toContainText('Not routable');
      await expect(chat.getByRole('alert')).toBeHidden();
      await button(chat, 'Allow new tasks').click();
      await expect(chat).not.toContainText('Not routable');
      await button(chat, 'Ready').click();
      await expect(chat).toContainText('Waiting for a task');
    });

    await test.step('an offer is announced, and a task takes every action', async () => {
      await shell.open('Phone');
      const ada = await offer(CHAT, 'Ada');
      await expect(channels.strip).toContainText(/Chat\s*Reserved\s*1 of 3/);
      expect((await announcements.read()).notifications).toEqual(['open Chat offered: Ada']);
      await announcements.clickLast();
      await expect(ada).toContainText(/Topic\s*Refund/);
      for (const action of ['Accept', 'Start', 'Pause', 'Resume', 'Wrap up'])
        await button(ada, action).click();
      await expect(ada).toContainText('Wrap-up');
      await button(ada, 'Close').click();

      await offer(CHAT, 'Grace', 'Accept', 'Transfer…');
      await page.getByLabel('Script selector').fill('second_line');
      await page.keyboard.press('Enter');
      await expect(channels.ended).toHaveText([/Grace.*Transferred/, /Ada.*Closed/]);
    });

    await test.step('a call interrupts an e-mail', async () => {
      const pause = button(await offer(EMAIL, 'Edsger', 'Accept', 'Start'), 'Pause');
      await expect(pause).toBeEnabled();
      await simulator.post('/agents/1002/call', { answer: true });
      await expect(pause).toHaveAccessibleDescription(/A call has interrupted this task/);
      await shell.callButton('End').click();
      await expect(shell.ownState).toContainText('Wrap-up');
      await shell.chooseState('Break');
      await expect(pause).toBeEnabled();
    });

    await test.step('tasks survive a failover', async () => {
      await simulator.post('/nodes/A/crash');
      await expect(shell.connection).toContainText('Node B');
      await button(channels.task('Edsger'), 'Pause').click();
      await expect(channels.task('Edsger')).toContainText('Paused');
    });

    await test.step('signing out of one, and of all', async () => {
      await choose(email, 'Sign out', 'End of shift');
      await expect(shell.dialog).toContainText(/transfers 1 open task in Email\s*Edsger/);
      await shell.dialogButton('Sign out').click();
      await expect(channels.ended.first()).toContainText('Transferred when you signed out');
      await choose(page.getByRole('main'), 'Sign out of all channels', 'End of shift');
      await expect(chat).toContainText('Signed out');
      expect(await simulator.agent('1002')).toMatchObject({ state: 'NOT_READY', media: [] });
    });
  },
);

test(
  'an offer is taken from any screen, and signing out names it',
  { tag: ['@channels', '@browser'] },
  async ({ page, simulator, signIn, shell, channels }) => {
    const offer = (callVariable1: string) =>
      simulator.post('/agents/1002/task', { mrdId: CHAT, variables: { callVariable1 } });
    await signIn(AGENT);
    await shell.open('Channels');
    await channels.signIn('Chat', { 'Tasks at once': '3' });
    await shell.open('History');
    await offer('Ada');
    await expect(shell.calls).toContainText(/Offered\s*Ada.*Chat/);
    await audit(page, 'an offered chat');
    await shell.callButton('Accept').click();
    await shell.callButton('Start').click();
    await expect(shell.calls).toContainText('No calls');

    await offer('Grace');
    await shell.callButton('Show in Channels').click();
    await page.keyboard.press('Control+Shift+1');
    await expect(channels.task('Grace')).toContainText('Accepted');
    await shell.chooseState('Sign out…');
    await expect(shell.dialog).toContainText(/closes 2 open tasks in Chat\s*Ada · Grace/);
    await audit(page, 'signing out with tasks open');
  },
);

test('quitting names the open tasks, and staying keeps them @channels', async ({
  app,
  simulator,
  signIn,
  shell,
  channels,
}) => {
  await signIn(AGENT);
  await shell.open('Channels');
  await channels.signIn('Chat');
  await simulator.post('/agents/1002/task', { mrdId: CHAT, variables: { callVariable1: 'Ada' } });
  await button(channels.task('Ada'), 'Accept').click();
  await app.electron?.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.close());
  await expect(shell.dialog).toContainText(/before you quit.*closes 1 open task in Chat\s*Ada/);
  await shell.dialogButton('Stay').click();
  await expect(channels.task('Ada')).toContainText('Accepted');
});

test.describe('an unanswered offer', { tag: ['@channels', '@browser'] }, () => {
  const OFFER_MS = 30_000;
  test.use({
    simulatorOptions: {
      // At its usual 30 seconds this limit would be cut short too, and end the BOSH session.
      quirks: { boshInactivitySeconds: 60 },
      clock: {
        now: Date.now,
        // Only the offer's own time-out is cut short.
        after(ms, run) {
          const timer = setTimeout(run, ms === OFFER_MS ? 300 : ms);
          return () => clearTimeout(timer);
        },
      },
    },
  });

  test('makes the agent not routable, and one click undoes that', async ({
    page,
    simulator,
    signIn,
    shell,
    channels,
  }) => {
    await signIn(AGENT);
    await shell.open('Channels');
    await channels.signIn('Chat');
    await simulator.post('/agents/1002/task', { mrdId: CHAT });
    await expect(channels.ended).toContainText('Not accepted in time');

    await shell.open('Phone');
    await expect(page.getByRole('alert')).toContainText('Finesse made you not routable');
    await page.getByRole('button', { name: 'Take tasks again' }).click();
    await expect(channels.strip).not.toContainText('Not routable');
    expect((await simulator.agent('1002')).media).toMatchObject([{ routable: true }]);

    await shell.open('Channels');
    await button(channels.card('Chat'), 'Stop new tasks').click();
    await expect(channels.strip).toContainText('Not routable');
    await page.reload();
    await expect(channels.strip).toContainText('Not routable');
    await expect(page.getByText('Finesse made you not routable')).toBeHidden();
  });
});
