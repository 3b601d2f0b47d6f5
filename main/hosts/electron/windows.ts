import type { WindowName } from '@common/commands';
import { screen, type BrowserWindow } from 'electron';
import type { SettingsStore } from '../../storage/settings';
import { desktopLog } from '../desktop-log';
import { placeFor } from '../placement';
import { createWindow } from './window';

/** A drag reports every pixel. */
const SAVE_AFTER_MS = 400;

/** Our own windows, at most one of each name. Each opens where it last was. */
export class Windows {
  readonly #open = new Map<WindowName, BrowserWindow>();

  constructor(private readonly settings: SettingsStore) {}

  get all(): BrowserWindow[] {
    return [...this.#open.values()];
  }

  show(name: WindowName): BrowserWindow {
    const existing = this.#open.get(name);
    if (existing?.isMinimized()) existing.restore();
    existing?.show();
    if (existing) return existing;

    const remembered = this.settings.current.windows[name];
    const displays = screen.getAllDisplays().map(({ workArea }) => workArea);
    const place = placeFor(name, remembered, displays, this.#open.get('main')?.getBounds());
    const window = createWindow(name, place);
    if (remembered?.maximised) window.maximize();
    this.#rememberMoves(name, window);
    this.#open.set(name, window);
    window.once('closed', () => this.#open.delete(name));
    return window;
  }

  #rememberMoves(name: WindowName, window: BrowserWindow): void {
    let timer: NodeJS.Timeout | undefined;
    const save = (): void => {
      const place = { ...window.getNormalBounds(), maximised: window.isMaximized() };
      this.settings
        .update({ windows: { ...this.settings.current.windows, [name]: place } })
        .catch((error: Error) => desktopLog(`A window's place was not saved: ${error.message}`));
    };
    const moved = (): void => {
      clearTimeout(timer);
      timer = setTimeout(save, SAVE_AFTER_MS);
    };
    window.on('move', moved).on('resize', moved);
    window.once('closed', () => clearTimeout(timer));
  }
}
