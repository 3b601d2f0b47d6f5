/**
 * A button that goes away when it is pressed, as Monitor does, would drop the focus to the top of
 * the page. This moves it to the list or section that held the button instead.
 */
export function keepFocusInPlace(): void {
  let observer: MutationObserver | undefined;

  document.addEventListener('focusin', ({ target }) => {
    observer?.disconnect();
    if (!(target instanceof HTMLElement)) return;
    const ancestors: HTMLElement[] = [];
    for (let each = target.parentElement; each; each = each.parentElement) ancestors.push(each);

    observer = new MutationObserver(() => {
      if (target.isConnected) return;
      observer?.disconnect();
      if (document.activeElement !== document.body) return;
      const holder = ancestors.find(
        (each) => each.isConnected && each.matches('[tabindex], section, aside, main'),
      );
      if (holder) focusOnce(holder);
    });
    for (const ancestor of ancestors) observer.observe(ancestor, { childList: true });
  });
}

function focusOnce(element: HTMLElement): void {
  if (!element.hasAttribute('tabindex')) {
    element.tabIndex = -1;
    element.addEventListener('blur', () => element.removeAttribute('tabindex'), { once: true });
  }
  element.focus({ preventScroll: true });
}
