import type { Locator, Page } from '@playwright/test';

export class PhonePage {
  readonly dialPad: Locator;
  readonly search: Locator;
  readonly results: Locator;
  readonly cards: Locator;
  readonly wrapUp: Locator;
  readonly workflows: Locator;

  constructor(private readonly page: Page) {
    this.dialPad = page.getByRole('region', { name: 'Dial pad' });
    this.search = this.dialPad.getByRole('combobox', { name: 'Name or number' });
    this.results = this.dialPad.getByRole('option');
    this.cards = page.getByRole('article', { name: 'Details of the call' });
    this.wrapUp = page.getByRole('region', { name: 'Wrap-up' });
    this.workflows = page.getByRole('region', { name: 'Workflows' });
  }

  variable(name: string): Locator {
    return this.cards.getByRole('textbox', { name, exact: true });
  }

  /** Types a name or number, and takes the first action on offer: Call, or Consult. */
  async dial(text: string): Promise<void> {
    await this.search.fill(text);
    await this.search.press('Enter');
  }
}
