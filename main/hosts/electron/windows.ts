import type { BrowserWindow } from 'electron';
import { createWindow, type WindowName } from './window';

/** Our own windows, at most one of each name. */
export class Windows {
  readonly #open = new Map<WindowName, BrowserWindow>();

  get all(): BrowserWindow[] {
    return [...this.#open.values()];
  }

  show(name: WindowName): BrowserWindow {
    const existing = this.#open.get(name);
    if (existing?.isMinimized()) existing.restore();
    existing?.show();
    if (existing) return existing;

    const window = createWindow(name);
    this.#open.set(name, window);
    window.once('closed', () => this.#open.delete(name));
    return window;
  }
}
