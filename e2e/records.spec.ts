import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { button } from './pages/controls';
import { exported } from './pages/exports';
import { Shell } from './pages/shell';
import { SignInPage } from './pages/sign-in';
import { AMARA, expect, test } from './pages/test';

const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

test.describe('records', { tag: ['@oversight', '@browser'] }, () => {
  test('a date outside the kept range shows no figures', async ({ app, page, signIn, shell }) => {
    await signIn();
    await shell.open('History');
    const main = page.getByRole('main');
    const timeline = page.getByRole('table', { name: 'Timeline' });
    await expect(timeline).toContainText(AMARA.name);
    for (const date of ['2001-01-01', '2999-01-01']) {
      await page.getByLabel('Day', { exact: true }).fill(date);
      await expect(main).toContainText('No history for this date');
      await expect(timeline).toBeHidden();
      await button(main, 'Show today').click();
      await expect(timeline).toContainText(AMARA.name);
    }

    await test.step('an export and the screen agree', async () => {
      await button(timeline, AMARA.name).click();
      const spell = region(page, 'Spells').getByRole('row', { name: /Not ready/ });
      await expect(async () => {
        const totals = await exported(app, button(main, 'Export totals'));
        const [, row] = totals.split('\r\n');
        const seconds = Number(row.split(',').at(-4));
        expect(seconds).toBeGreaterThan(3);
        await expect(spell.getByRole('cell').nth(1)).toHaveText(`${seconds} s`, { timeout: 2_000 });
      }).toPass();
    });
  });

  test('after damage to the settings, pruning waits for the user', async ({
    home,
    launch,
    supervisor,
  }) => {
    await writeFile(
      join(home, 'settings.json'),
      '{ "version": 1 "preferences": { "historyDays": 90 } }',
    );
    const { page } = await launch();
    await new SignInPage(page).submit(supervisor);
    await new Shell(page).open('Settings');
    const history = region(page, 'History');
    await expect(history).toContainText('Old records are not being deleted');
    await button(history, 'Keep only 90 days').click();
    await expect(history).not.toContainText('Old records');
  });

  test('a damaged policy that may hide a lock refuses sign-in', async ({ home, launch }) => {
    await writeFile(join(home, 'policy.json'), '{ "version": 1,\n "servers": { "ser');
    const { page } = await launch();
    const form = new SignInPage(page);
    for (const field of [form.id, form.password, form.extension]) await field.fill('1001');
    await form.button('Sign in').click();
    await expect(form.failure).toContainText(/line 2 .* nobody can sign in/);
  });

  test('two tabs keep each other’s rules', async ({ host, page, signIn, shell }) => {
    test.skip(host !== 'browser', 'Only the browser host has tabs');
    await signIn();
    const [other] = await Promise.all([
      page.waitForEvent('popup'),
      page.evaluate(() => void window.open(location.href)),
    ]);
    await shell.open('Settings');
    await new Shell(other).open('Settings');
    const [rules, otherRules] = [page, other].map((tab) => region(tab, 'Alert rules'));
    await button(rules, 'Add a rule…').click();
    await shell.dialog.getByLabel('Lunch').check();
    await shell.dialogButton('Save').click();
    await expect(otherRules).toContainText('Lunch');
    await otherRules.getByRole('checkbox').first().uncheck();
    await expect(rules.getByRole('checkbox').first()).not.toBeChecked();
    await expect(rules).toContainText('Lunch');
  });
});
