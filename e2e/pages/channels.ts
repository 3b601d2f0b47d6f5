import { expect, type Locator, type Page } from '@playwright/test';
import { button } from './controls';

export class ChannelsPage {
  readonly strip: Locator;
  readonly ended: Locator;

  constructor(private readonly page: Page) {
    this.strip = page.getByRole('region', { name: 'Channel states' });
    this.ended = page.getByRole('region', { name: 'Ended tasks' }).getByRole('listitem');
  }

  card(name: string): Locator {
    return this.page.getByRole('region', { name, exact: true });
  }

  task(customer: string): Locator {
    return this.page.getByRole('article', { name: `Task: ${customer}` });
  }

  /** `settings` gives the option to choose under each label. */
  async signIn(name: string, settings: Record<string, string> = {}): Promise<void> {
    const card = this.card(name);
    for (const [field, label] of Object.entries(settings))
      await card.getByLabel(field).selectOption({ label });
    await button(card, 'Sign in').click();
    await expect(button(card, 'Ready')).toBeVisible();
  }
}
