// The container's dialog. It opens within the gadget, so that it can never cover a ringing call.
import { send } from './line';
import { adjustHeight } from './view';

interface DialogOptions {
  title?: string;
  message?: string;
  /** By label. */
  buttons?: Record<string, () => void>;
  close?(): void;
}

let shown: HTMLDialogElement | undefined;

export function hideDialog(): void {
  shown?.close();
}

export function showDialog(options?: DialogOptions | null): HTMLElement {
  const { title = '', message = '', buttons, close } = options ?? {};
  hideDialog();
  const make = (name: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(name), { textContent });
  const dialog = (shown = document.createElement('dialog'));
  dialog.style.cssText = 'margin:12px auto;max-height:none;border:1px solid;border-radius:7px';
  dialog.setAttribute('aria-label', title || message);
  dialog.append(make('strong', title), make('p', message));
  for (const [label, press] of Object.entries(buttons ?? { OK: hideDialog })) {
    const button = dialog.appendChild(make('button', label));
    button.style.marginRight = '8px';
    button.addEventListener('click', () => press.call(dialog));
  }
  // A frame that is out of sight may have no layout yet, and then everything measures zero.
  const fit = new ResizeObserver(() => {
    if (dialog.getBoundingClientRect().bottom > innerHeight) adjustHeight();
  });
  fit.observe(dialog);
  dialog.addEventListener('close', () => {
    fit.disconnect();
    dialog.remove();
    // Another may have taken its place by now.
    if (shown === dialog) send({ kind: 'dialog', isOpen: false });
    close?.();
  });
  document.body.appendChild(dialog).showModal();
  send({ kind: 'dialog', isOpen: true });
  return dialog;
}
