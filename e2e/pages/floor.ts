import type { Locator, Page } from '@playwright/test';

export class FloorPage {
  readonly grid: Locator;
  /** The agents' names, from top to bottom. */
  readonly names: Locator;
  readonly search: Locator;
  readonly showSignedOut: Locator;
  readonly panel: Locator;
  readonly queues: Locator;
  readonly attention: Locator;
  readonly bulkBar: Locator;
  readonly bulk: Locator;

  constructor(private readonly page: Page) {
    this.grid = page.getByRole('grid', { name: 'Agents' });
    this.names = this.grid.getByRole('rowheader');
    this.search = page.getByRole('searchbox', { name: 'Find an agent' });
    this.showSignedOut = page.getByRole('checkbox', { name: 'Show signed out' });
    this.panel = page.getByRole('region', { name: 'Selected agent' });
    this.queues = page.getByRole('region', { name: 'Queues' });
    this.attention = page.getByRole('region', { name: 'Needs attention' });
    this.bulkBar = page.getByRole('region', { name: 'Bulk actions' });
    this.bulk = page.getByRole('region', { name: 'Bulk action', exact: true });
  }

  row(name: string): Locator {
    return this.grid.getByRole('row').filter({ hasText: name });
  }

  alert(text = ''): Locator {
    return this.attention.getByRole('listitem').filter({ hasText: text });
  }

  tick(name: string): Locator {
    return this.grid.getByRole('checkbox', { name: `Tick ${name}` });
  }

  chip(state: string): Locator {
    return this.page
      .getByRole('group', { name: 'Filter by state' })
      .getByRole('button', { name: new RegExp(`^${state}`) });
  }

  action(name: string): Locator {
    return this.panel.getByRole('button', { name, exact: true });
  }

  monitorButton(name: string): Locator {
    return this.grid.getByRole('button', { name: `Monitor ${name}` });
  }

  async select(name: string): Promise<void> {
    await this.row(name).getByRole('rowheader').click();
  }

  async sortBy(column: string): Promise<void> {
    await this.grid.getByRole('button', { name: column, exact: true }).click();
  }
}
