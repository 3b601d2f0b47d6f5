import type { Locator, Page } from '@playwright/test';
import { expect, type Simulator } from '../fixtures';
import { button } from './controls';

export class AdminPage {
  readonly screen: Locator;
  readonly pages: Locator;
  readonly search: Locator;
  readonly items: Locator;
  readonly editor: Locator;

  constructor(private readonly page: Page) {
    this.screen = page.getByRole('region', { name: 'Administration' });
    this.pages = page.getByRole('navigation', { name: 'Administration pages' });
    this.search = this.screen.getByRole('searchbox');
    this.items = this.screen.getByRole('listbox').getByRole('option');
    this.editor = this.screen.getByRole('form');
  }

  button(name: string): Locator {
    return button(this.screen, name);
  }

  field(label: string): Locator {
    return this.editor.getByLabel(label, { exact: true }).filter({ visible: true });
  }

  async fill(fields: Record<string, string>): Promise<void> {
    for (const [label, text] of Object.entries(fields)) await this.field(label).fill(text);
  }

  /** From the first screen. */
  async signIn(simulator: Simulator, server?: string): Promise<void> {
    await this.enter();
    await this.submit(simulator, server);
  }

  async enter(): Promise<void> {
    await this.page.getByRole('button', { name: 'Administer Finesse' }).click();
    await expect(this.field('Administrator ID')).toBeVisible();
  }

  async submit(
    { nodes, administrator: { id, password } }: Simulator,
    server = nodes[0].url,
  ): Promise<void> {
    await this.fill({ Server: server, 'Administrator ID': id, Password: password });
    await this.button('Sign in').click();
    await expect(this.pages).toBeVisible();
  }

  async open(title: string): Promise<void> {
    await this.pages.getByRole('button', { name: new RegExp(`^${title} ?(,|$)`) }).click();
    await expect(this.screen.getByRole('heading', { name: title, exact: true })).toBeVisible();
    await expect(this.screen).not.toContainText('Loading…');
  }

  async openItem(name: string): Promise<void> {
    await this.items.filter({ has: this.page.getByText(name, { exact: true }) }).click();
    await expect(this.editor.getByRole('heading', { name, exact: true })).toBeVisible();
    await expect(this.screen).not.toContainText('Loading…');
  }

  async save(): Promise<void> {
    await this.button('Save').click();
    await expect(this.editor.getByText('Saved', { exact: true })).toBeVisible();
  }

  async chooseFile(name: string, buffer: Buffer): Promise<void> {
    const choosing = this.page.waitForEvent('filechooser');
    await this.button('Import…').click();
    await (await choosing).setFiles({ name, buffer, mimeType: 'text/csv' });
  }
}
