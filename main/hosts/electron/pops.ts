import { createHash } from 'node:crypto';
import { BrowserWindow, session, type Session, type WebContents } from 'electron';
import type { Desk } from '../../desk/desk';
import type { Pop } from '../../desk/workflows/pops';
import { grantNothing } from './permissions';

const isWeb = (url: string): boolean => /^https?:/i.test(url);

/** Windows for workflows' browser pops: someone else's pages, with no bridge and no permissions. */
export class PopWindows {
  readonly #named = new Map<string, BrowserWindow>();
  /** The cookies and storage of the user who signed in last. */
  #session: Session | undefined;
  #isSignedIn = false;

  /** Keeps each user's windows and cookies from the next user of the computer. */
  follow(desk: Desk): void {
    desk.store.watch(new AbortController().signal, ['session'], () => {
      const now = desk.store.values.session;
      if (now.phase === 'signed-in') this.#signedIn(sessionOfUser(desk));
      else if (now.phase === 'signed-out' && this.#isSignedIn) this.#signedOut(now.why === null);
    });
  }

  async open({ url, windowName }: Pop): Promise<void> {
    if (!this.#isSignedIn) throw new Error('The sign-in was not yet complete.');
    const window = this.#named.get(windowName) ?? this.#create(windowName);
    window.show();
    await window.loadURL(url).catch(({ code }: NodeJS.ErrnoException) => {
      // The page went on to another by itself, a later pop replaced it, or the user closed it.
      if (code === 'ERR_ABORTED' || window.isDestroyed()) return;
      throw new Error(`The page could not be loaded (${code}).`);
    });
  }

  /** With those that the pages have opened themselves. */
  get #windows(): BrowserWindow[] {
    return BrowserWindow.getAllWindows().filter(
      ({ webContents }) => webContents.session === this.#session,
    );
  }

  #signedIn(usersSession: Session): void {
    for (const window of this.#windows) {
      if (usersSession === this.#session) window.showInactive();
      else window.destroy();
    }
    grantNothing(usersSession);
    this.#session = usersSession;
    this.#isSignedIn = true;
  }

  /** A user who did not choose to leave may have been typing, so their windows are only hidden. */
  #signedOut(wasChosen: boolean): void {
    this.#isSignedIn = false;
    for (const window of this.#windows) {
      if (wasChosen) window.destroy();
      else window.hide();
    }
  }

  #create(name: string): BrowserWindow {
    const window = new BrowserWindow({
      width: 1100,
      height: 760,
      autoHideMenuBar: true,
      webPreferences: {
        session: this.#session,
        sandbox: true,
        contextIsolation: true,
        spellcheck: false,
      },
    });
    keepToTheWeb(window.webContents);
    if (name) this.#named.set(name, window);
    window.once('closed', () => this.#named.delete(name));
    return window;
  }
}

/** It is kept on disk, so that a CRM's sign-in lasts from shift to shift. The demo's is not. */
function sessionOfUser({ store, shift }: Desk): Session {
  const { demo, user, signInForm } = store.values;
  const server = shift?.connection.link?.clusterName ?? signInForm.server;
  const owner = JSON.stringify([server, user?.id]);
  const name = `pops-${createHash('sha256').update(owner).digest('hex').slice(0, 32)}`;
  return session.fromPartition(demo ? name : `persist:${name}`);
}

function keepToTheWeb(page: WebContents): void {
  page.on('will-navigate', (event, url) => isWeb(url) || event.preventDefault());
  page.setWindowOpenHandler(({ url }) => ({ action: isWeb(url) ? 'allow' : 'deny' }));
  page.on('did-create-window', ({ webContents }) => keepToTheWeb(webContents));
  // A page's "unsaved changes" guard would otherwise block quitting, with no question shown.
  page.on('will-prevent-unload', (event) => event.preventDefault());
}
