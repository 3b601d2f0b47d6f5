import { expect, type FrameLocator, type Locator, type Page } from '@playwright/test';

export class GadgetsPage {
  constructor(private readonly page: Page) {}

  open(): Promise<void> {
    return this.page.getByRole('navigation').getByRole('button', { name: 'Gadgets' }).click();
  }

  tab(name: string): Locator {
    return this.page.getByRole('tab', { name });
  }

  /** What Floorwatch draws around a gadget, or in its place. */
  card(title: string): Locator {
    return this.page.getByRole('region', { name: title, exact: true });
  }

  /** The gadget's own page, whether or not it is in view. */
  inside(title: string): FrameLocator {
    return this.page.frameLocator(`iframe[title="${title}"]`);
  }

  /**
   * Chromium sends the pointer to a frame only once our page has been drawn with the frame in place.
   * Playwright does not wait for that, and an earlier click is lost without an error.
   */
  async clickInFrame(target: Locator): Promise<void> {
    await expect(async () => {
      await target.hover();
      // In a page with no doctype, a bare `:hover` matches only links.
      const isHovered = (element: Element) => element.matches(`${element.localName}:hover`);
      expect(await target.evaluate(isHovered)).toBe(true);
    }).toPass();
    await target.click();
  }

  /** A real click waits on the frame afterwards, for ever if the gadget has hung or been stopped. */
  pressInside(title: string, name: string): Promise<void> {
    return this.inside(title).getByRole('button', { name }).dispatchEvent('click');
  }
}
