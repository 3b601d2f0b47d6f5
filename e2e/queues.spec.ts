import type { Page } from '@playwright/test';
import { expect, test } from './pages/test';

const rowOf = (page: Page, name: string) =>
  page.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });

test.describe('queues', { tag: ['@floor', '@browser'] }, () => {
  test('show waits, totals and the age of frozen figures', async ({
    page,
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    // Customer Care is the queue whose id is 0.
    await simulator.post('/queues/0/callers', { count: 3 });
    await simulator.post('/queues/11/callers', { count: 2 });
    await signIn();
    await expect(floor.queues.getByRole('article').first()).toHaveAccessibleName('Customer Care');

    await shell.open('Queues');
    const care = rowOf(page, 'Customer Care').getByRole('cell');
    await expect(care.first()).toHaveText('3');
    await expect(rowOf(page, 'Total').getByRole('cell').first()).toHaveText('5');
    await expect(care.last()).toHaveText(/0:\d\d ago/);

    await page.getByRole('button', { name: 'Waiting', exact: true }).click();
    await expect(page.getByRole('rowheader').first()).toHaveText('Customer Care');
    await page.getByRole('button', { name: 'Columns' }).click();
    await page.getByRole('menuitemcheckbox', { name: 'Talking' }).click();
    await expect(page.getByRole('columnheader', { name: 'Internal' })).toBeHidden();

    await simulator.quirks({ queueStatistics: 'frozen' });
    await page.clock.setSystemTime(Date.now() + 10 * 60_000);
    await expect(care.nth(1)).toHaveText(/10:\d\d/);
    await expect(care.last()).toHaveText(/(9|10):\d\d unchanged/);
  });

  test('mark every total as partial when one queue has no figures', async ({
    page,
    simulator,
    signIn,
    shell,
  }) => {
    await simulator.post('/queues/11/callers', { count: 2 });
    await simulator.post('/queues/12/statistics', { available: false });
    await signIn();
    const figures = page.getByRole('main').getByRole('definition');
    await shell.open('Queues');
    await expect(figures).toHaveText([/^2 partial/, /^0:\d\d partial/, /^1 partial/]);
    await expect(rowOf(page, 'Total').getByRole('cell').nth(1)).toContainText('partial');
    await shell.open('Wallboard');
    await expect(figures.nth(1)).toHaveText(/^0:\d\d partial/);
  });

  test('show -1 as "no data", never as a number', async ({
    page,
    simulator,
    signIn,
    floor,
    shell,
  }) => {
    await simulator.quirks({ queueStatistics: 'unavailable' });
    await signIn();
    await expect(floor.queues.getByRole('definition').first()).toHaveText('no data');

    await shell.open('Queues');
    const everyFigure = Array<string>(11).fill('no data');
    await expect(rowOf(page, 'Billing').getByRole('cell')).toHaveText([...everyFigure, /ago/]);
    await expect(rowOf(page, 'Total').getByRole('cell')).toHaveText([...everyFigure, '']);
  });
});
