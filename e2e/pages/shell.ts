import type { Locator, Page } from '@playwright/test';

/** What surrounds every screen: header, navigation, banners, messages and the call bar. */
export class Shell {
  readonly connection: Locator;
  readonly ownState: Locator;
  readonly outage: Locator;
  readonly messages: Locator;
  readonly calls: Locator;
  readonly dialog: Locator;

  constructor(private readonly page: Page) {
    this.connection = page.getByRole('status', { name: 'Connection' });
    this.ownState = page.getByRole('button', { name: 'My state' });
    this.outage = page.getByRole('region', { name: 'Outage' });
    this.messages = page.getByRole('region', { name: 'Messages' });
    this.calls = page.getByRole('region', { name: 'Calls', exact: true });
    this.dialog = page.getByRole('dialog');
  }

  callButton(name: string): Locator {
    return this.calls.getByRole('button', { name, exact: true });
  }

  dialogButton(name: string): Locator {
    return this.dialog.getByRole('button', { name, exact: true });
  }

  async open(screen: 'Floor' | 'Queues'): Promise<void> {
    await this.page.getByRole('navigation').getByRole('button', { name: screen }).click();
  }

  /** Follows a path through the state menu, such as "Sign out", "End of shift". */
  async chooseState(...path: string[]): Promise<void> {
    await this.ownState.click();
    for (const name of path) await this.page.getByRole('menuitem', { name, exact: true }).click();
  }

  /** Opens the demo's controls, and returns the way to set a node's condition with them. */
  async openDemoControls(): Promise<(node: 'A' | 'B', condition: string) => Promise<void>> {
    await this.page.getByRole('button', { name: 'Break a node' }).click();
    return (node, condition) =>
      this.page.getByRole('button', { name: `Node ${node}: ${condition}` }).click();
  }
}
