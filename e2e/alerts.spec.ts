import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { watchAnnouncements } from './pages/announcements';
import { button, choose } from './pages/controls';
import { FloorPage } from './pages/floor';
import { SignInPage } from './pages/sign-in';
import { AGENT, AMARA, expect, MATEO, PRIYA, test, ZOE } from './pages/test';

test.describe('alerts', { tag: ['@oversight', '@browser'] }, () => {
  test('are ruled, announced, ordered, acted on and snoozed', async ({
    page,
    host,
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    await simulator.post('/queues/11/callers', { count: 5 });
    if (host === 'browser') await page.context().grantPermissions(['notifications']);
    const announcements = await watchAnnouncements(page);
    await signIn();
    const rules = page.getByRole('region', { name: 'Alert rules' });

    await test.step('a default rule marks the queue, and leads to it', async () => {
      await expect(floor.queues.getByRole('article', { name: 'Billing' })).toContainText(
        'Many waiting',
      );
      await button(floor.alert('Billing: 5 waiting'), 'Open queue').click();
      await expect(
        page.getByRole('table').getByRole('img', { name: 'Billing: 5 waiting' }),
      ).toBeVisible();
      await expect(
        page
          .getByRole('region', { name: 'Billing today' })
          .getByRole('img', { name: 'Most waiting 5' }),
      ).toBeVisible();
    });

    await test.step('edit a rule', async () => {
      await shell.open('Settings');
      await page.getByLabel('Show a system notification').check();
      await page.getByLabel('Play a sound').check();
      await button(rules, 'Edit: Talking for over 10 min').click();
      await shell.dialog.getByLabel('Minutes').fill('9999');
      await expect(shell.dialogButton('Save')).toHaveAccessibleDescription(/up to 24 hours/);
      await shell.dialog.getByLabel('Minutes').fill('0');
      for (const seconds of ['', '-5', '1.5', '60']) {
        await shell.dialog.getByLabel('Seconds').fill(seconds);
        await expect(shell.dialog.getByLabel('Seconds')).toHaveAccessibleDescription(/0 to 59/);
        await expect(shell.dialogButton('Save')).toBeDisabled();
      }
      await shell.dialog.getByLabel('Seconds').fill('1');
      await shell.dialog.getByLabel('Urgency').selectOption('Critical');
      await shell.dialogButton('Save').click();
      await expect(rules).toContainText('Talking for over 1 s');
    });

    await test.step('a new alert is announced once, on any screen, and comes first', async () => {
      await simulator.post(`/agents/${AMARA.id}/call`);
      await expect
        .poll(async () => (await announcements.read()).notifications)
        .toEqual([`open Needs attention: ${AMARA.name}: call over 1 s`]);
      expect(await announcements.soundsPlayed()).toBe(1);
      await announcements.clickLast();
      await expect(floor.alert()).toHaveText([/Amara/, /Billing/]);
      await expect(floor.row(AMARA.name).getByRole('img', { name: 'call over 1 s' })).toBeVisible();
    });

    await test.step('a failover raises nothing again', async () => {
      await simulator.post('/nodes/A/crash');
      await expect(shell.connection).toContainText('Node B');
      await button(floor.alert(AMARA.name), 'Monitor').click();
      await expect(shell.calls).toContainText('neither can hear you');
      await expect(floor.alert()).toHaveCount(2);
      expect(await announcements.soundsPlayed()).toBe(1);
    });

    await test.step('snooze and wake', async () => {
      await choose(floor.alert(AMARA.name), 'Snooze', 'Snooze for 5 min');
      await floor.search.hover();
      await expect(floor.alert()).toHaveText([/Billing/]);
      await button(floor.attention, 'Show 1 snoozed').click();
      await button(floor.alert('Snoozed until'), 'Wake').click();
      await floor.search.hover();
      await expect(floor.alert()).toHaveText([/Amara/, /Billing/]);
    });

    await test.step('agents who were dropped', async () => {
      await simulator.post(`/agents/${MATEO.id}/state`, { state: 'NOT_READY', reasonCode: 32767 });
      await button(floor.alert(MATEO.name), 'Set Ready').click();
      await expect(floor.row(MATEO.name)).toContainText('Ready');
      await floor.search.hover();
      await expect(floor.alert(MATEO.name)).toBeHidden();

      for (const { id } of [PRIYA, ZOE])
        await simulator.post(`/agents/${id}/state`, { state: 'LOGOUT', reasonCode: 255 });
      await button(floor.alert('2 agents lost their connection'), 'Tick them').click();
      await expect(floor.tick(ZOE.name)).toBeChecked();
    });

    await test.step('add a rule for one reason and team, and restore the defaults', async () => {
      await shell.open('Settings');
      await button(rules, 'Add a rule…').click();
      await shell.dialog.getByLabel('Minutes').fill('0');
      await shell.dialog.getByLabel('Lunch').check();
      await shell.dialog.getByLabel('Technical Support').check();
      await shell.dialogButton('Save').click();
      await expect(rules).toContainText('Lunch · Technical Support');
      await simulator.post(`/agents/${MATEO.id}/state`, { state: 'NOT_READY', reasonCode: 102 });
      await shell.open('Floor');
      await expect(floor.alert(MATEO.name)).toContainText('Lunch over');

      await shell.open('Settings');
      await button(rules, 'Restore the defaults…').click();
      await shell.dialogButton('Restore').click();
      await shell.open('Floor');
      await expect(floor.alert()).toHaveText([/Billing/, /2 agents/]);
    });
  });

  test('stay snoozed after a restart', async ({
    app,
    home,
    launch,
    simulator,
    supervisor,
    signIn,
    floor,
  }) => {
    await simulator.post(`/agents/${MATEO.id}/state`, { state: 'NOT_READY', reasonCode: 32767 });
    await signIn();
    await choose(floor.alert(MATEO.name), 'Snooze', 'Snooze for 30 min');
    await expect(button(floor.attention, 'Show 1 snoozed')).toBeVisible();
    await expect.poll(() => readFile(join(home, 'settings.json'), 'utf8')).toContain('agent:');
    await app.close();

    const { page } = await launch();
    await new SignInPage(page).submit(supervisor);
    await expect(button(new FloorPage(page).attention, 'Show 1 snoozed')).toBeVisible();
  });

  test.describe('for an agent', () => {
    let behindMs = 0;
    const after = (ms: number, run: () => void) => {
      const timer = setTimeout(run, ms);
      return () => clearTimeout(timer);
    };
    test.use({ simulatorOptions: { clock: { now: () => Date.now() - behindMs, after } } });

    test('are a reminder of a long Not Ready', async ({ page, simulator, signIn, shell }) => {
      behindMs = 6 * 60_000;
      await simulator.post(`/agents/${AGENT.id}/state`, { state: 'NOT_READY', reasonCode: 102 });
      behindMs = 0;
      await signIn(AGENT);

      await shell.open('Settings');
      await page.getByLabel('Remind me').selectOption('5 min');
      await expect(page.getByRole('region', { name: 'Alert rules' })).toBeHidden();
      await expect(shell.messages).toContainText('Reminder');
      await button(shell.messages, 'Go Ready').click();
      await expect(shell.ownState).not.toContainText('Not ready');
      await expect(shell.messages).not.toContainText('Reminder');
    });
  });
});
