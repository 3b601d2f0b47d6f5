import type { Locator } from '@playwright/test';

export function button(within: Locator, name: string): Locator {
  return within.getByRole('button', { name, exact: true });
}

/** Opens a button's menu, and picks an item. */
export async function choose(within: Locator, menu: string, item: string): Promise<void> {
  await within.getByRole('button', { name: menu }).click();
  await within.page().getByRole('menuitem', { name: item, exact: true }).click();
}
