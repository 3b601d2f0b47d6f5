import { button } from './pages/controls';
import { AMARA, expect, MATEO, PRIYA, test, ZOE } from './pages/test';
import { openWallboard } from './pages/wallboard';

test.describe('oversight', { tag: '@oversight' }, () => {
  test(
    'a bulk action asks once, and gives each agent a result',
    { tag: '@browser' },
    async ({ page, simulator, signIn, floor, shell }) => {
      await simulator.post(`/agents/${PRIYA.id}/state`, { state: 'READY' });
      await signIn();
      const results = floor.bulk.getByRole('listitem');

      await test.step('by pointer and keyboard', async () => {
        await floor.tick(AMARA.name).check();
        await floor.tick(PRIYA.name).check();
        await floor.select(MATEO.name);
        await page.keyboard.press('Space');
        await button(floor.bulkBar, 'Ready…').click();
        await expect(shell.dialog).toContainText(`${AMARA.name}, ${PRIYA.name} and ${MATEO.name}`);
        await shell.dialogButton('Set 3 agents Ready').click();

        await expect(floor.bulk).toContainText('1 skipped · 2 done');
        await expect(results).toHaveText([/Skipped.*Already.*Priya/s, /Done.*Amara.*Mateo/s]);
        await expect(floor.bulkBar).toBeHidden();
        expect(await simulator.agent(MATEO.id)).toMatchObject({ state: 'READY' });
        await button(floor.bulk, 'Dismiss').click();
      });

      await test.step('a range', async () => {
        await floor.grid.getByRole('checkbox').nth(2).click();
        await floor.grid
          .getByRole('checkbox')
          .nth(5)
          .click({ modifiers: ['Shift'] });
        await expect(floor.bulkBar).toContainText('4 agents ticked');
      });

      await test.step('everyone, stopped part of the way', async () => {
        await simulator.quirks({ notificationDelayMs: 2000 });
        await floor.grid.press('ControlOrMeta+a');
        await button(floor.bulkBar, 'Sign out…').click();
        await shell.dialogButton('Sign out 13 agents').click();
        await expect(floor.bulk.getByRole('progressbar')).toBeVisible();
        await button(floor.bulk, 'Stop').click();
        await expect(floor.bulk).toContainText(/\d+ not sent.*\d+ done/);
        expect(await simulator.agent(ZOE.id)).toMatchObject({ state: 'NOT_READY' });
      });
    },
  );

  test(
    'bulk Not ready waits for calls to end',
    { tag: '@browser' },
    async ({ page, simulator, signIn, floor, shell }) => {
      const talkers = [AMARA, MATEO, PRIYA];
      for (const { id } of [...talkers, ZOE])
        await simulator.post(`/agents/${id}/state`, { state: 'READY' });
      for (const { id } of talkers) await simulator.post(`/agents/${id}/call`);
      await signIn();
      const results = floor.bulk.getByRole('listitem');

      await test.step('declined, it says why some are left, and they stay ticked', async () => {
        for (const { name } of [...talkers, ZOE]) await floor.tick(name).check();
        await button(floor.bulkBar, 'Not ready…').click();
        await expect(shell.dialog).toContainText('3 of them are on a call');
        await shell.dialog.getByLabel('as each call ends').uncheck();
        await shell.dialogButton('Set 4 agents Not ready').click();
        await expect(results).toHaveText([/Not sent.*On a call.*Amara.*Priya/s, /Done.*Zoë/s]);
        await expect(floor.bulkBar).toContainText('3 agents ticked');
      });

      await test.step('accepted, it outlasts a reload', async () => {
        await button(floor.bulkBar, 'Not ready…').click();
        await shell.dialogButton('Set 3 agents Not ready').click();
        await expect(floor.bulk).toContainText('waiting for 3 calls to end');
        await page.reload();
        await simulator.post(`/agents/${AMARA.id}/hang-up`);
        await expect(floor.row(AMARA.name)).toContainText('Set by supervisor');
      });

      await test.step('cancelled for one, and then for the rest', async () => {
        await floor.select(MATEO.name);
        await floor.action('Cancel').click();
        await expect(floor.bulk).toContainText('waiting for 1 call to end');
        await button(floor.bulk, 'Stop').click();
        await expect(floor.bulk).toContainText('2 not sent · 1 done');
      });
    },
  );

  test(
    'the palette finds and acts, and following monitors call after call',
    { tag: '@browser' },
    async ({ page, simulator, signIn, floor, shell }) => {
      await signIn();

      await test.step('? lists the shortcuts, except while typing', async () => {
        await floor.search.press('?');
        await expect(floor.search).toHaveValue('?');
        await floor.search.clear();
        await floor.grid.press('?');
        await expect(shell.dialog).toContainText('Hold or retrieveCtrl+Shift+2');
        await page.keyboard.press('Escape');
      });

      await test.step('a command, a queue, a contact and an agent', async () => {
        await shell.command('settings');
        await expect(page.getByRole('region', { name: 'Alert rules' })).toBeVisible();
        await shell.command('payments');
        await expect(page.getByRole('region', { name: 'Payments today' })).toBeVisible();
        await shell.command('field engineer', 'call');
        await expect(shell.calls).toContainText('Søren Villanueva');
        await shell.callButton('End').click();
        await shell.command('zoe', 'monitor');
        await expect(shell.dialog.getByRole('option', { disabled: true })).toContainText(
          'Only an agent who is talking',
        );
        await shell.dialog.getByRole('combobox').fill('floor');
        await page.keyboard.press('Enter');
        await expect(floor.panel).toContainText(ZOE.name);
      });

      await test.step('follow', async () => {
        await shell.command('amara', 'follow');
        for (const from of ['2025550111', '2025550122']) {
          await expect(shell.following).toContainText(`${AMARA.name}. Waiting for the next call.`);
          await simulator.post(`/agents/${AMARA.id}/call`, { from });
          await expect(shell.calls).toContainText(`${AMARA.name} with ${from}`);
          await simulator.post(`/agents/${AMARA.id}/hang-up`);
          await simulator.post(`/agents/${AMARA.id}/state`, { state: 'READY' });
        }
        await button(shell.following, 'Stop following').click();
        await expect(shell.following).toBeHidden();

        await floor.action('Follow').click();
        await expect(shell.following).toContainText(`Following ${ZOE.name}`);
        await simulator.post(`/agents/${ZOE.id}/state`, { state: 'LOGOUT' });
        await expect(shell.following).toContainText(`${ZOE.name} has signed out`);
      });
    },
  );

  test(
    'the wallboard shows what is chosen, and says when it is stale',
    { tag: '@browser' },
    async ({ page, simulator, signIn, shell }) => {
      await simulator.post('/queues/11/callers', { count: 6 });
      await simulator.post('/queues/12/callers', { count: 2 });
      await signIn();
      await shell.open('Wallboard');
      const wall = await openWallboard(page);
      const card = (name: string) => wall.getByRole('article', { name, exact: true });
      const waiting = wall.getByRole('group', { name: 'Totals' }).getByRole('definition').first();

      await expect(waiting).toHaveText('8');
      await expect(card('Billing')).toContainText('Many waiting');
      await expect(card('Billing').getByRole('img', { name: 'in the last hour' })).toBeVisible();
      await simulator.post(`/agents/${PRIYA.id}/state`, { state: 'READY' });
      await expect(card('Team Sales').getByRole('definition').nth(1)).toHaveText('1');

      await page.getByRole('checkbox', { name: 'Payments' }).uncheck();
      await page.getByRole('checkbox', { name: 'Sales' }).uncheck();
      await expect(waiting).toHaveText('6');
      await expect(card('Team Sales')).toBeHidden();

      for (const node of 'AB') await simulator.post(`/nodes/${node}/crash`);
      await expect(wall.getByRole('alert')).toContainText(/Stale\s*No connection to Finesse/);
      await simulator.post('/nodes/A/restore');
      await expect(wall.getByRole('alert')).toBeHidden();

      const closed = wall.waitForEvent('close');
      await wall
        .getByRole('button', { name: 'Close' })
        .evaluate((close: { click(): void }) => void setTimeout(() => close.click()));
      await closed;
    },
  );
});
