import { expect, test, type Page } from '@playwright/test';

/** Half of a large screen, two small screens, and the whole of a large one. */
const SIZES = [
  { width: 960, height: 1000 },
  { width: 1024, height: 768 },
  { width: 1280, height: 800 },
  { width: 1920, height: 1080 },
];

/**
 * Checks at each size that no text is cut off or runs into other text. Only one of `names` may be
 * shortened, and only if a tooltip holds all of it and no other name then reads the same.
 */
export function expectLegible(page: Page, screen: string, names: string[]): Promise<void> {
  return test.step(screen, async () => {
    const usual = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
    for (const size of SIZES) {
      await page.setViewportSize(size);
      const faults = await page.evaluate(illegibleText, names);
      expect.soft(faults, `${screen}, ${size.width} wide`).toEqual([]);
    }
    await page.setViewportSize(usual);
  });
}

/** Runs in the page, so it can use nothing from outside itself. */
export async function illegibleText(names: string[]): Promise<string[]> {
  const SLACK_PX = 1;
  const painted = () => new Promise(requestAnimationFrame);
  await document.fonts.ready;
  // A resize takes a frame to be observed, and another to be drawn.
  await painted().then(painted).then(painted);

  const ancestry = (element: Element | null): Element[] =>
    element ? [element, ...ancestry(element.parentElement)] : [];
  const textOf = (node: Node) => (node.textContent ?? '').replace(/\s+/g, ' ').trim();

  /** A box for each line. A font's box is taller than its letters, so its top and bottom go. */
  function linesOf(node: Text, from: number, to: number): DOMRect[] {
    const range = new Range();
    range.setStart(node, from);
    range.setEnd(node, to);
    return [...range.getClientRects()]
      .filter(({ width }) => width > 0)
      .map(({ x, y, width, height }) => new DOMRect(x, y + height * 0.2, width, height * 0.6));
  }

  /** The part of a line that its ancestors let through, and whether no scrolling shows the rest. */
  function clip(line: DOMRect, element: Element): { shown: DOMRect; isCut: boolean } {
    const spans = { X: [line.left, line.right], Y: [line.top, line.bottom] };
    const scrolled = new Set<string>();
    let isCut = false;
    for (const box of ancestry(element)) {
      const style = getComputedStyle(box);
      const { left, right, top, bottom } = box.getBoundingClientRect();
      const isFrame = box.matches('button, .card') || /strict|paint/.test(style.contain);
      for (const [axis, start, end] of [
        ['X', left, right],
        ['Y', top, bottom],
      ] as const) {
        const overflow = style[`overflow${axis}`];
        if (overflow === 'visible' && !isFrame) continue;
        const [from, to] = spans[axis];
        if (/auto|scroll/.test(overflow)) scrolled.add(axis);
        if (!scrolled.has(axis) && (from < start - SLACK_PX || to > end + SLACK_PX)) isCut = true;
        spans[axis] = [Math.max(from, start), Math.max(from, start, Math.min(to, end))];
      }
      if (style.position === 'fixed') break;
    }
    const { X, Y } = spans;
    return { shown: new DOMRect(X[0], Y[0], X[1] - X[0], Y[1] - Y[0]), isCut };
  }

  const faults = new Set<string>();
  const shortenedNames = new Map<string, string>();

  function legiblePart(node: Node): string {
    if (!(node instanceof Text)) return [...node.childNodes].map(legiblePart).join('');
    const isWhole = (line: DOMRect) => !clip(line, node.parentElement as Element).isCut;
    return node.data
      .split('')
      .filter((_, at) => linesOf(node, at, at + 1).every(isWhole))
      .join('');
  }

  function reportCut(node: Text, element: Element): void {
    const holder = element.closest<HTMLElement>('[title]');
    if (!holder || !names.includes(holder.title) || !holder.title.includes(textOf(node)))
      return void faults.add(`Cut off: "${textOf(node)}"`);
    const legible = legiblePart(holder);
    if ((shortenedNames.get(legible) ?? holder.title) !== holder.title)
      faults.add(`Read alike: "${legible}"`);
    shortenedNames.set(legible, holder.title);
  }

  const root = [...document.querySelectorAll('[role=dialog], [role=menu]')].at(-1) ?? document.body;
  const lines: { text: string; shown: DOMRect; block?: Element; layer?: Element }[] = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    const element = node.parentElement as Element;
    const isShown = element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
    if (!textOf(node) || !isShown || element.closest('.visually-hidden')) continue;
    const boxes = ancestry(element);
    const block =
      element.closest('.short-name') ??
      boxes.find((box) => getComputedStyle(box).display !== 'inline');
    // A sticky heading or a floating message is meant to cover what is under it.
    const layer = boxes.find((box) => {
      const { position, zIndex } = getComputedStyle(box);
      return position === 'sticky' || position === 'fixed' || zIndex !== 'auto';
    });
    const clipped = linesOf(node, node.data.search(/\S/), node.data.trimEnd().length).map((line) =>
      clip(line, element),
    );
    if (clipped.some(({ isCut }) => isCut)) reportCut(node, element);
    for (const { shown } of clipped)
      if (shown.width && shown.height) lines.push({ text: textOf(node), shown, block, layer });
  }

  for (const [index, a] of lines.entries()) {
    for (const b of lines.slice(index + 1)) {
      if (a.block === b.block || a.layer !== b.layer) continue;
      const [p, q] = [a.shown, b.shown];
      const gapX = Math.max(p.left, q.left) - Math.min(p.right, q.right);
      const gapY = Math.max(p.top, q.top) - Math.min(p.bottom, q.bottom);
      // Less than a space between two figures makes one figure of them.
      if (gapY < -SLACK_PX && gapX < Math.min(p.height, q.height) * 0.25)
        faults.add(`Run together: "${a.text}" and "${b.text}"`);
    }
  }

  for (const input of root.querySelectorAll('input')) {
    if (input.scrollWidth > input.clientWidth + SLACK_PX) faults.add(`Cut off: "${input.value}"`);
  }
  return [...faults];
}
