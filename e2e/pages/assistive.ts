import { expect, type Locator, type Page } from '@playwright/test';

const MOST_TAB_STOPS = 60;

/** Presses Tab, or another key, until the target has the focus. Every stop on the way must show it. */
export async function tabTo(target: Locator, key = 'Tab'): Promise<void> {
  const page = target.page();
  for (let stop = 0; stop < MOST_TAB_STOPS; stop++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
    await expect.poll(() => page.evaluate(unmarkedFocus)).toBeNull();
  }
  throw new Error(`${key} never reaches ${target}`);
}

/** In the page: the focused control, if it has no ring or something hides it. */
function unmarkedFocus(): string | null {
  const focused = document.activeElement;
  // Tab leaves the page on its way round.
  if (!focused || focused === document.body) return null;
  const marked =
    document.getElementById(focused.getAttribute('aria-activedescendant') ?? '') ?? focused;
  const { x, y, width, height } = marked.getBoundingClientRect();
  const inSight = marked.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  return inSight && getComputedStyle(marked).outlineStyle !== 'none'
    ? null
    : marked.outerHTML.slice(0, 140);
}

/** Gathers the changes in live regions, which is what a screen reader says unasked. */
export async function listen(page: Page): Promise<() => Promise<string[]>> {
  const heard = await page.evaluateHandle(() => {
    const regions = '[aria-live], [role=status], [role=alert], [role=log], [role=timer]';
    const said: string[] = [];
    new MutationObserver((changes) => {
      const changed = changes.flatMap(({ type, target, addedNodes }) =>
        type === 'characterData' ? [target] : [...addedNodes],
      );
      for (const node of changed) {
        const element = node instanceof Element ? node : node.parentElement;
        const region = element?.closest(regions);
        const isLive = region && !region.matches('[aria-live=off], [role=timer]');
        // Of the regions that arrive with their text, only an alert is read.
        const spoken = isLive ? [node] : node instanceof Element ? alertsIn(node) : [];
        said.push(...spoken.flatMap(({ textContent }) => textContent?.trim() || []));
      }
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
    const alertsIn = (element: Element) => [...element.querySelectorAll('[role=alert]')];
    return said;
  });
  return () => heard.jsonValue();
}
