import type { Page } from '@playwright/test';

/** Opens the wallboard from its screen, and returns its window or tab. */
export async function openWallboard(page: Page): Promise<Page> {
  const opened = page.context().waitForEvent('page');
  await page.getByRole('button', { name: 'Open the wallboard' }).click();
  return opened;
}
