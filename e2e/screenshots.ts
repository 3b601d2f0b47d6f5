// Regenerates docs/images from the demo: npx playwright test --project screenshots
import { expect, test } from './pages/test';

test('screenshots', async ({ page, form, floor, shell }) => {
  const capture = (name: string) =>
    page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });

  await page.setViewportSize({ width: 1024, height: 520 });
  await expect(form.form).toBeVisible();
  await capture('sign-in');

  await page.setViewportSize({ width: 1440, height: 860 });
  await page.getByRole('button', { name: 'Try the demo' }).click();
  await floor.sortBy('In state');
  await floor.monitorButton('').first().click();
  // The pointer would hold the order of the rows.
  await shell.calls.hover();
  await expect(shell.calls).toContainText(/with .+ 0:0[4-9] · neither can hear you/);
  await capture('floor');

  await page.setViewportSize({ width: 1280, height: 640 });
  await shell.open('Queues');
  await capture('queues');

  await page.emulateMedia({ colorScheme: 'dark' });
  await shell.open('Floor');
  const setCondition = await shell.openDemoControls();
  await setCondition('B', 'Call link down');
  await setCondition('A', 'Crash');
  await expect(shell.outage).toContainText('Both nodes are out');
  await capture('outage');
});
