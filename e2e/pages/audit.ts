import AxeBuilder from '@axe-core/playwright';
import { expect, test, type Page } from '@playwright/test';

const RULES = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
/** A small window at 200%, and the width to which WCAG asks a page to reflow. */
const ZOOMED = [
  { width: 512, height: 320 },
  { width: 320, height: 400 },
];

/** Checks what the page shows now: with axe, light and dark, and then zoomed in. */
export function audit(page: Page, name: string): Promise<void> {
  return test.step(name, async () => {
    // Electron cannot open the blank page in which axe would otherwise finish.
    const axe = () => new AxeBuilder({ page }).setLegacyMode();
    // A transition would be measured halfway between two colours.
    await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
    expect.soft(await findings(axe().withRules('color-contrast')), `${name}, dark`).toEqual([]);
    await page.emulateMedia({ colorScheme: 'light' });
    expect.soft(await findings(axe().withTags(RULES)), name).toEqual([]);

    const usual = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
    for (const size of ZOOMED) {
      await page.setViewportSize(size);
      expect.soft(await page.evaluate(outOfReach), `${name}, ${size.width} wide`).toEqual([]);
    }
    await page.setViewportSize(usual);
  });
}

async function findings(axe: AxeBuilder): Promise<string[]> {
  const { violations } = await axe.analyze();
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}

/** In the page: controls that no scrolling brings into sight, and sideways scrolling outside tables. */
async function outOfReach(): Promise<string[]> {
  const painted = () => new Promise(requestAnimationFrame);
  await painted().then(painted);
  const layers = document.querySelectorAll('[role=dialog], [role=menu]');
  const top = layers[layers.length - 1] ?? document.documentElement;
  const describe = (element: Element) => element.outerHTML.slice(0, 140);
  const faults: string[] = [];

  for (const element of [top, ...top.querySelectorAll('*')]) {
    const scrolls = element === top || /auto|scroll/.test(getComputedStyle(element).overflowX);
    const isTabular = element.matches('[role=grid], [role=table], textarea, pre, :has(> table)');
    if (scrolls && !isTabular && element.scrollWidth > element.clientWidth + 1)
      faults.push(`Scrolls sideways: ${describe(element)}`);
  }
  for (const control of top.querySelectorAll('button, input, select, textarea, summary')) {
    if (!control.checkVisibility() || control.closest('.visually-hidden, [inert]')) continue;
    control.scrollIntoView({ block: 'center', inline: 'center' });
    const { x, y, width, height } = control.getBoundingClientRect();
    const hit = document.elementFromPoint(x + width / 2, y + height / 2);
    let isClipped = false;
    for (let box = control.parentElement; box; box = box.parentElement) {
      // A script can scroll such a box, and a person cannot.
      const { overflow } = getComputedStyle(box);
      if (overflow === 'hidden' && box.scrollTop + box.scrollLeft > 1) isClipped = true;
      box.scrollTo(0, 0);
    }
    if (isClipped || !(control.closest('label') ?? control).contains(hit))
      faults.push(`Out of reach: ${describe(control)}`);
  }
  return faults;
}
