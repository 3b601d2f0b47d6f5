import { audit } from './pages/audit';
import { button } from './pages/controls';
import { AGENT, AMARA, CALLER, expect, MATEO, test } from './pages/test';
import { openWallboard } from './pages/wallboard';

test.describe('axe finds nothing, and all is in reach when zoomed', { tag: '@workstation' }, () => {
  test.slow();

  test.describe('over HTTPS', () => {
    test.use({ simulatorOptions: { tls: true } });

    test('in signing in', async ({ page, simulator, supervisor, form, shell }) => {
      await expect(form.form).toBeVisible();
      await audit(page, 'sign-in');
      await form.form.getByText('Advanced').click();
      await form.submit({ ...supervisor, password: 'wrong' });
      await expect(shell.dialog).toBeVisible();
      await audit(page, 'certificates');
      await simulator.post('/nodes/A/cti-down');
      await simulator.post('/nodes/B/crash');
      await shell.dialogButton('Trust and continue').click();
      await expect(form.failure).toBeVisible();
      await audit(page, 'a failed sign-in');
      await form.button('Check the connection').click();
      await expect(shell.dialog).toContainText('Failed');
      await audit(page, 'the connection check');
    });
  });

  test.describe('on Finesse 12', () => {
    test.use({ simulatorOptions: { release: '12.6' } });

    test('on the floor', async ({ page, simulator, signIn, floor, shell, monitor }) => {
      const auditOpened = async (name: string, open: Promise<unknown>) => {
        await open;
        await expect(shell.dialog.or(page.getByRole('menu'))).toBeVisible();
        await audit(page, name);
        await page.keyboard.press('Escape');
      };
      await simulator.post('/queues/11/callers', { count: 5 });
      await simulator.post(`/agents/${MATEO.id}/state`, { state: 'NOT_READY', reasonCode: 32767 });
      await signIn();
      await monitor(AMARA);
      await floor.select(AMARA.name);
      await floor.tick(MATEO.name).check();
      await expect(floor.alert()).toHaveCount(2);
      await audit(page, 'floor');

      await auditOpened('a bulk question', button(floor.bulkBar, 'Ready…').click());
      await auditOpened('the state menu', shell.ownState.click());
      await auditOpened('call data', shell.callButton('Call data').click());
      await auditOpened('the palette', page.keyboard.press('ControlOrMeta+k'));
      await auditOpened('the shortcuts', page.keyboard.press('?'));
      await auditOpened('a team message', page.getByLabel('Message teams').click());

      for (const node of 'AB') await simulator.post(`/nodes/${node}/crash`);
      await expect(shell.outage).toContainText('Both nodes are out');
      await audit(page, 'an outage');
    });

    test('at the phone', async ({ page, simulator, signIn, shell, phone, channels }) => {
      await simulator.post('/agents/1002/settings', {
        wrapUpOnIncoming: 'REQUIRED_WITH_WRAP_UP_DATA',
      });
      await signIn(AGENT);
      await expect(phone.results.first()).toBeVisible();
      await audit(page, 'phone');
      await simulator.post('/agents/1002/call', {
        from: CALLER,
        variables: { callVariable1: 'Ada Byron', 'user.layout': 'Gold customer' },
      });
      await shell.callButton('Answer').click();
      await expect(phone.variable('Offer made')).toBeVisible();
      await audit(page, 'a call');
      await shell.callButton('Keypad').click();
      await audit(page, 'the keypad');
      await page.keyboard.press('Escape');
      await simulator.post('/agents/1002/hang-up');
      await expect(phone.wrapUp).toBeVisible();
      await audit(page, 'wrap-up');

      const opened = page.context().waitForEvent('page');
      await page.getByRole('button', { name: 'Compact window' }).click();
      const compact = await opened;
      await expect(compact.getByRole('region', { name: 'Wrap-up' })).toBeVisible();
      await audit(compact, 'the compact phone');

      await shell.open('Channels');
      await channels.signIn('Chat');
      await simulator.post('/agents/1002/task', { mrdId: '5001' });
      await expect(channels.task('')).toBeVisible();
      await audit(page, 'channels');
      await shell.open('History');
      await expect(page.getByRole('main')).toContainText('Not ready');
      await audit(page, 'my day');
    });
  });

  test('in the demo’s oversight', async ({ page, floor, shell }) => {
    const main = page.getByRole('main');
    await page.getByRole('button', { name: 'Try the demo' }).click();
    await expect(floor.alert().first()).toBeVisible();
    await shell.openDemoControls();
    await audit(page, 'the demo’s controls');
    await page.getByLabel('Close demo controls').click();

    await shell.open('Queues');
    await audit(page, 'queues');
    await shell.open('History');
    // Just after midnight, the demo's past is yesterday's.
    if (new Date().getHours() === 0) await button(main, 'Previous day').click();
    await expect(page.getByRole('table', { name: 'Timeline' })).toBeVisible();
    await audit(page, 'a team’s day');
    await page.getByRole('tab', { name: 'Queues' }).click();
    await expect(page.getByText('Most waiting')).toBeVisible();
    await audit(page, 'a queue’s day');
    await page.getByRole('tab').last().click();
    await audit(page, 'a supervisor’s day');

    await shell.open('Settings');
    await expect(button(main, 'Add a rule…')).toBeVisible();
    await audit(page, 'settings');
    await button(main, 'Add a rule…').click();
    await audit(page, 'a rule');
    await page.keyboard.press('Escape');

    await shell.open('Wallboard');
    const wall = await openWallboard(page);
    await expect(wall.getByRole('article').first()).toBeVisible();
    await audit(page, 'the wallboard’s options');
    await audit(wall, 'the wallboard');
  });
});
