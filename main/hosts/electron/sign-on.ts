import { randomUUID, X509Certificate } from 'node:crypto';
import { FailureError } from '@common/failure';
import { BrowserWindow, session, type Session, type WebContents } from 'electron';
import { Cookie, CookieJar } from 'tough-cookie';
import type { SignOnPrompt } from '../../connection/identity';
import { isSafeStep } from '../../finesse/sign-on';
import { addressOf, tryUrl } from '../../net/address';
import type { Dialer } from '../../net/dialer';
import { unlessAborted } from '../../runtime/clock';
import { grantNothing } from './permissions';

/** Chromium's code for a navigation that another has replaced. */
const ABORTED = -3;
/** Chromium shows JSON in a `pre`. */
const READ_JSON = "(document.querySelector('pre') ?? document.body).textContent";

const failed = (message: string, detail?: string): FailureError =>
  new FailureError('sign-on-failed', message, { detail });

/**
 * The identity provider's pages, in a window with no bridge and no permissions. Its session is in
 * memory and serves one sign-on, so the next person at this desk is asked who they are.
 */
export const promptSignOn: SignOnPrompt = async (url, dialer, signal) => {
  const isolated = await isolatedSession(url, dialer);
  const window = new BrowserWindow({
    width: 520,
    height: 680,
    show: false,
    autoHideMenuBar: true,
    webPreferences: { session: isolated, sandbox: true, contextIsolation: true, spellcheck: false },
  });
  window.removeMenu();
  try {
    const text = await unlessAborted(grantFrom(window, url, dialer, signal), signal);
    return { text, cookies: await copyCookies(isolated) };
  } finally {
    if (!window.isDestroyed()) window.destroy();
    await isolated.clearStorageData();
  }
};

async function isolatedSession(url: URL, { proxy }: Dialer): Promise<Session> {
  const isolated = session.fromPartition(`sign-on-${randomUUID()}`, { cache: false });
  grantNothing(isolated);
  isolated.on('will-download', (event) => event.preventDefault());
  if (proxy) await isolated.setProxy({ proxyRules: addressOf(proxy) });
  // Before 12.5, Finesse takes the user's name from a cookie alone.
  const value = encodeURIComponent(url.searchParams.get('cc_username') ?? '');
  await isolated.cookies.set({ url: url.origin, name: 'cc_username', value });
  return isolated;
}

async function copyCookies(from: Session): Promise<CookieJar> {
  const jar = new CookieJar();
  for (const stored of await from.cookies.get({})) {
    const { name: key, value, path, secure, hostOnly, expirationDate } = stored;
    const host = stored.domain?.replace(/^\./, '');
    const expires = expirationDate ? new Date(expirationDate * 1000) : 'Infinity';
    const domain = hostOnly ? null : host;
    const cookie = new Cookie({ key, value, path, secure, expires, domain });
    jar.setCookieSync(cookie, `https://${host}`, { ignoreError: true });
  }
  return jar;
}

function grantFrom(
  window: BrowserWindow,
  url: URL,
  dialer: Dialer,
  signal: AbortSignal,
): Promise<string> {
  const page = window.webContents;
  // At any host: Finesse returns to its own full name, whichever one the user typed.
  const isGrant = (address: string): boolean => tryUrl(address)?.pathname === url.pathname;
  return new Promise((resolve, reject) => {
    window.once('closed', () => reject(failed('The single sign-on window was closed.')));
    keepEncrypted(page, url, reject);
    trustAsTheDialerDoes(page, dialer, signal, reject);
    // With no address bar, the title is how the user can tell whose page wants their password.
    window.on('page-title-updated', (event) => event.preventDefault());
    page.on('did-navigate', (_event, address) => {
      window.setTitle(`Sign in at ${new URL(address).host}`);
      if (isGrant(address)) window.hide();
      else window.show();
    });
    page.on('dom-ready', () => {
      if (isGrant(page.getURL())) resolve(page.executeJavaScript(READ_JSON));
    });
    page.on('did-fail-load', (_event, code, description, address, isMainFrame) => {
      if (!isMainFrame || code === ABORTED) return;
      const { host } = tryUrl(address) ?? url;
      reject(failed(`The sign-on page at ${host} cannot be opened.`, description));
    });
    page.on('render-process-gone', (_event, { reason }) =>
      reject(failed('The sign-on page stopped working.', reason)),
    );
    window.loadURL(url.href).catch(() => undefined);
  });
}

function keepEncrypted(page: WebContents, start: URL, reject: (error: Error) => void): void {
  const check = (event: Electron.Event, address: string): void => {
    const to = new URL(address);
    if (isSafeStep(start, to)) return;
    event.preventDefault();
    reject(failed('Single sign-on led to an address that is not encrypted.', to.origin));
  };
  page.on('will-navigate', check).on('will-redirect', check);
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
}

/** A certificate that Chromium doubts is judged by the dialer's rules, and put to the user if unknown. */
function trustAsTheDialerDoes(
  page: WebContents,
  dialer: Dialer,
  signal: AbortSignal,
  reject: (error: Error) => void,
): void {
  page.on('certificate-error', (event, address, _error, { data }, answer, isMainFrame) => {
    event.preventDefault();
    dialer.requireTrusted(new URL(address), new X509Certificate(data), signal).then(
      () => answer(true),
      (error: Error) => {
        if (isMainFrame) reject(error);
        answer(false);
      },
    );
  });
}
