import { BrowserWindow, session, type WebContents } from 'electron';
import type { Pop } from '../../desk/workflows/pops';
import { grantNothing } from './permissions';

/** Apart from our own page's session, and kept, so that a CRM's sign-in lasts from pop to pop. */
const PARTITION = 'persist:pops';

const isWeb = (url: string): boolean => /^https?:/i.test(url);

/** Windows for workflows' browser pops: someone else's pages, with no bridge and no permissions. */
export class PopWindows {
  readonly #named = new Map<string, BrowserWindow>();

  async open({ url, windowName }: Pop): Promise<void> {
    const window = this.#named.get(windowName) ?? this.#create(windowName);
    window.show();
    await window.loadURL(url).catch(({ code }: NodeJS.ErrnoException) => {
      // The page went on to another by itself, a later pop replaced it, or the user closed it.
      if (code === 'ERR_ABORTED' || window.isDestroyed()) return;
      throw new Error(`The page could not be loaded (${code}).`);
    });
  }

  #create(name: string): BrowserWindow {
    const pops = session.fromPartition(PARTITION);
    grantNothing(pops);
    const window = new BrowserWindow({
      width: 1100,
      height: 760,
      autoHideMenuBar: true,
      webPreferences: { session: pops, sandbox: true, contextIsolation: true, spellcheck: false },
    });
    keepToTheWeb(window.webContents);
    if (name) this.#named.set(name, window);
    window.once('closed', () => this.#named.delete(name));
    return window;
  }
}

function keepToTheWeb(page: WebContents): void {
  page.on('will-navigate', (event, url) => isWeb(url) || event.preventDefault());
  page.setWindowOpenHandler(({ url }) => ({ action: isWeb(url) ? 'allow' : 'deny' }));
  page.on('did-create-window', ({ webContents }) => keepToTheWeb(webContents));
  // A page's "unsaved changes" guard would otherwise block quitting, with no question shown.
  page.on('will-prevent-unload', (event) => event.preventDefault());
}
