// What a gadget may ask about its own place on the screen.
import { send } from './line';

let lastHeight: number | undefined;

/** Measured from the content: the body of a page in quirks mode always fills its frame. */
function contentHeight(): number {
  const { body } = document;
  if (!body) return 0;
  const pixels = (element: Element, property: 'marginBottom' | 'paddingBottom'): number =>
    parseFloat(getComputedStyle(element)[property]) || 0;
  const range = document.createRange();
  range.selectNodeContents(body);
  const bottoms = [...body.children, ...document.querySelectorAll('dialog[open]')].map(
    (each) => each.getBoundingClientRect().bottom + pixels(each, 'marginBottom'),
  );
  const bottom = Math.max(range.getBoundingClientRect().bottom, ...bottoms);
  const scrollBar = innerHeight - (document.scrollingElement?.clientHeight ?? innerHeight);
  return (
    bottom + scrollY + pixels(body, 'paddingBottom') + pixels(body, 'marginBottom') + scrollBar
  );
}

export function adjustHeight(wanted?: unknown): void {
  const given = parseFloat(String(wanted));
  const height = Math.ceil(Number.isFinite(given) ? given : contentHeight());
  if (height !== lastHeight) send({ kind: 'height', height });
  lastHeight = height;
}

const say =
  (kind: 'title' | 'loadingText' | 'timeoutText' | 'retryText') =>
  (text: unknown): void =>
    send({ kind, text: String(text) });

export const gadgetWindow = {
  adjustHeight,
  setTitle: say('title'),
  getViewportDimensions: (): object => ({ width: innerWidth, height: innerHeight }),
};

export const loadingindicator = {
  dismiss: (): void => send({ kind: 'loaded' }),
  updateLoadingMessage: say('loadingText'),
  updateTimeoutMessage: say('timeoutText'),
  updateRetryButtonText: say('retryText'),
};

export const views = {
  requestNavigateTo: (view: unknown): void => send({ kind: 'view', maximised: view === 'canvas' }),
};
