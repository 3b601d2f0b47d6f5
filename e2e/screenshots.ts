// Regenerates docs/images from the demo: npx playwright test --project screenshots
import type { Page } from '@playwright/test';
import { button } from './pages/controls';
import { expect, test } from './pages/test';
import { openWallboard } from './pages/wallboard';

const capture = (page: Page, name: string) =>
  page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });

test('a supervisor’s screens', async ({ page, form, floor, shell }) => {
  await page.setViewportSize({ width: 1024, height: 560 });
  await expect(form.form).toBeVisible();
  await capture(page, 'sign-in');

  await page.setViewportSize({ width: 1440, height: 860 });
  await page.getByRole('button', { name: 'Try the demo' }).click();
  await floor.sortBy('In state');
  await floor.monitorButton('').first().click();
  // The pointer would hold the order of the rows.
  await shell.calls.hover();
  await expect(shell.calls).toContainText(/with .+ 0:0[4-9] · neither can hear you/);
  await capture(page, 'floor');

  await page.setViewportSize({ width: 1280, height: 640 });
  await shell.open('Queues');
  await capture(page, 'queues');

  await page.emulateMedia({ colorScheme: 'dark' });
  await shell.open('Floor');
  const setCondition = await shell.openDemoControls();
  await setCondition('B', 'Call link down');
  await setCondition('A', 'Crash');
  await expect(shell.outage).toContainText('Both nodes are out');
  await capture(page, 'outage');
});

test('a supervisor’s oversight', async ({ page, floor, shell }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.getByRole('button', { name: 'Try the demo' }).click();
  await floor.chip('Not ready').click();
  await floor.tick('all shown').check();
  await button(floor.bulkBar, 'Ready…').click();
  await shell.dialog.getByRole('button', { name: /^Set \d+ agents? Ready$/ }).click();
  await expect(button(floor.bulk, 'Dismiss')).toBeVisible();
  await floor.chip('Not ready').click();
  for (const row of [2, 3, 5]) await floor.grid.getByRole('checkbox').nth(row).check();
  await expect(floor.names.nth(8).locator('..').getByRole('img').last()).toBeVisible();
  await capture(page, 'bulk');
  await button(floor.bulk, 'Dismiss').click();
  await button(floor.bulkBar, 'Clear').click();

  await floor.sortBy('In state');
  await floor.chip('Talking').click();
  await floor.names.first().click();
  await floor.action('Follow').click();
  await expect(shell.calls).toContainText(/with .+ neither can hear you/);
  await shell.command('amara');
  await capture(page, 'palette');
  await page.keyboard.press('Escape');
  await button(shell.following, 'Stop following').click();
  await shell.callButton('End').click();

  await shell.open('History');
  await expect(page.getByRole('table', { name: 'Timeline' })).toBeVisible();
  await capture(page, 'history');
  await page.getByRole('tab', { name: 'Queues' }).click();
  await page.getByRole('combobox', { name: 'Queue' }).selectOption('Technical Support');
  await expect(page.getByText('Most waiting')).toBeVisible();
  await capture(page, 'queue-history');

  await shell.open('Settings');
  await expect(page.getByRole('region', { name: 'Alert rules' })).toBeVisible();
  await capture(page, 'settings');

  await shell.open('Wallboard');
  const wall = await openWallboard(page);
  await wall.setViewportSize({ width: 1920, height: 1080 });
  await wall.emulateMedia({ colorScheme: 'dark' });
  await expect(wall.getByRole('img', { name: 'in the last hour' })).toHaveCount(6);
  await capture(wall, 'wallboard');
});

test('an agent’s screens', async ({ page, shell, phone, channels }) => {
  await page.setViewportSize({ width: 1440, height: 860 });
  await page.getByRole('radio', { name: 'As an agent' }).check();
  await page.getByRole('button', { name: 'Try the demo' }).click();

  await shell.open('Channels');
  await channels.signIn('Chat', { 'Tasks at once': '3' });
  const tasks = channels.task('');
  for (const actions of [
    ['Accept', 'Start', 'Close'],
    ['Accept', 'Start'],
  ]) {
    await shell.ringNow('Chat');
    for (const action of actions) await button(tasks, action).click();
  }
  await shell.ringNow('Chat');
  await expect(tasks).toHaveText([/Active/, /Offered/]);
  await capture(page, 'channels');

  await button(tasks, 'Accept').click();
  await shell.open('Phone');
  await shell.ringNow('Call');
  await shell.callButton('Answer').click();
  await expect(button(phone.dialPad, 'Consult')).toBeVisible();
  await phone.search.fill('field engineer');
  await phone.search.press('ArrowDown');
  await phone.search.press('Enter');
  await expect(shell.callButton('Conference')).toBeVisible();
  await page.mouse.move(0, 0);
  await capture(page, 'phone');
});
