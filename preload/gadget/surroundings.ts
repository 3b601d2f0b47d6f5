// What Cisco's library and gadgets look for outside `gadgets`.
import { hideDialog, showDialog } from './dialog';
import { send } from './line';
import { start } from './start';

export function imitateDesktop(): void {
  const { preferences, gadgetId, tabId } = start;
  const clientDriftInMillis = Number(preferences.clientDriftInMillis);
  // The library reads its credentials here. They are the placeholder.
  sessionStorage.setItem('userFinesseAuth', preferences.authorization ?? '');
  sessionStorage.setItem('clientTimestampDrift', String(clientDriftInMillis));

  const modifyGadgetUrl = (_id: unknown, url: string): void => send({ kind: 'address', url });
  const container = { Container: { showDialog, hideDialog, modifyGadgetUrl } };
  // The library finds its tab by walking up from its frame.
  const panel = Object.assign(document.createElement('div'), {
    className: 'tab-panel',
    id: `panel_${tabId}`,
  });
  const frame = panel.appendChild(
    Object.assign(document.createElement('iframe'), { id: `finesse_gadget_${gadgetId}` }),
  );
  Object.defineProperty(window, 'frameElement', { value: frame });
  Object.assign(window, {
    parent: { finesse: { container } },
    // Gadgets for 11.0 and later expect this to be there.
    finesse: { gadget: { Config: { ...preferences, clientDriftInMillis } } },
  });
}

/** The frame may open no window itself, so its pages open as a workflow's do. */
export function passOnPops(): void {
  const open = (url?: string | URL | null, target?: unknown): null => {
    const name = String(target ?? '');
    const windowName = name.startsWith('_') ? '' : name;
    send({ kind: 'open', url: url ? new URL(url, location.href).href : '', windowName });
    return null;
  };
  window.open = open;
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a[href]') : null;
    if (!(link instanceof HTMLAnchorElement) || link.target !== '_blank' || event.defaultPrevented)
      return;
    event.preventDefault();
    open(link.href);
  });
}
