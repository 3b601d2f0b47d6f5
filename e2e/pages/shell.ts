import type { Locator, Page } from '@playwright/test';
import { button } from './controls';

type Screen = 'Floor' | 'Queues' | 'Phone' | 'Channels' | 'History' | 'Wallboard' | 'Settings';

/** What surrounds every screen: header, navigation, banners, messages and the call bar. */
export class Shell {
  readonly connection: Locator;
  readonly ownState: Locator;
  readonly outage: Locator;
  readonly messages: Locator;
  readonly calls: Locator;
  readonly dialog: Locator;
  readonly following: Locator;

  constructor(private readonly page: Page) {
    this.connection = page.getByRole('status', { name: 'Connection' });
    this.ownState = page.getByRole('button', { name: 'My state' });
    this.outage = page.getByRole('region', { name: 'Outage' });
    this.messages = page.getByRole('region', { name: 'Messages' });
    this.calls = page.getByRole('region', { name: 'Calls', exact: true });
    this.dialog = page.getByRole('dialog');
    this.following = page.getByRole('region', { name: 'Following' });
  }

  callButton(name: string): Locator {
    return this.calls.getByRole('button', { name, exact: true });
  }

  dialogButton(name: string): Locator {
    return this.dialog.getByRole('button', { name, exact: true });
  }

  async open(screen: Screen): Promise<void> {
    await this.page.getByRole('navigation').getByRole('button', { name: screen }).click();
  }

  /** Opens the palette, and takes the first match for each of these in turn. */
  async command(...queries: string[]): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+k');
    for (const query of queries) {
      await this.dialog.getByRole('combobox').fill(query);
      await this.page.keyboard.press('Enter');
    }
  }

  async chooseState(name: string): Promise<void> {
    await this.ownState.click();
    await this.page.getByRole('menuitem', { name, exact: true }).click();
  }

  async signOut(reason: string): Promise<void> {
    await this.chooseState('Sign out…');
    await this.dialog.getByLabel('Reason').selectOption(reason);
    await this.dialogButton('Sign out').click();
  }

  async ringNow(name: string): Promise<void> {
    await this.page.getByRole('button', { name: 'Ring, or break a node' }).click();
    const choices = this.page.getByRole('group', { name: 'Ring now' });
    await button(choices, name).click();
    await choices.waitFor({ state: 'hidden' });
  }

  /** Opens the demo's controls, and returns the way to set a node's condition with them. */
  async openDemoControls(): Promise<(node: 'A' | 'B', condition: string) => Promise<void>> {
    await this.page.getByRole('button', { name: 'Break a node' }).click();
    return (node, condition) =>
      this.page.getByRole('button', { name: `Node ${node}: ${condition}` }).click();
  }
}
