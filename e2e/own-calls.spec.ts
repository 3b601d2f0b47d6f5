import { AGENT, CALLER, expect, test } from './pages/test';

test.describe('the user’s own work', { tag: '@floor' }, () => {
  test('states with reasons, and a call from ring to end', async ({
    page,
    simulator,
    signIn,
    shell,
  }) => {
    await signIn();
    await shell.chooseState('Lunch');
    await expect(shell.ownState).toContainText(/Not ready\s*Lunch/);
    await shell.chooseState('Ready');
    await expect(shell.ownState).toContainText('Ready');

    await simulator.post('/agents/1001/call', { from: CALLER, variables: { 'user.plan': 'Plus' } });
    await expect(shell.calls).toContainText(`Incoming call${CALLER}`);
    // End takes the place of Answer, and must not get the second click.
    await shell.callButton('Answer').dblclick({ delay: 100 });
    await shell.callButton('Hold').click();
    await expect(shell.calls).toContainText('On hold');
    await shell.callButton('Retrieve').click();
    await expect(shell.calls).toContainText('Talking');

    await shell.callButton('Call data').click();
    await expect(shell.dialog).toContainText(/Plan\s*Plus/);
    await page.keyboard.press('Escape');

    await shell.chooseState('Sign out…');
    await expect(shell.dialogButton('Sign out')).toHaveAccessibleDescription(
      'End your call first.',
    );
    await page.keyboard.press('Escape');
    await expect(shell.ownState).toBeFocused();

    await shell.chooseState('Break');
    await expect(shell.ownState).toContainText('then Not ready');
    await shell.callButton('End').click();
    await expect(shell.calls).toContainText('No calls');
    await expect(shell.ownState).toContainText(/Not ready\s*Break/);
  });

  test('an agent lands on the phone, and has no supervisor screens', async ({
    page,
    simulator,
    signIn,
    form,
    floor,
    shell,
  }) => {
    await signIn(AGENT);
    await page.getByRole('button', { name: 'Go Ready' }).click();
    await expect(shell.ownState).toContainText('Ready');
    await expect(page.getByRole('navigation').getByRole('button')).toHaveText([
      'Phone',
      'Channels',
      'History',
      'Settings',
    ]);
    await expect(floor.grid).toBeHidden();

    await test.step('system reasons are put into words', async () => {
      await simulator.post('/agents/1002/state', { state: 'NOT_READY', reasonCode: 32767 });
      await expect(page.getByRole('main')).toContainText('A call rang and was not answered');
      await simulator.post('/agents/1002/state', { state: 'LOGOUT', reasonCode: 999 });
      await expect(form.failure).toContainText('A supervisor signed you out');
    });
  });
});
