// What Electron can do for gadgets' frames, and a browser's tab cannot.
import { X509Certificate } from 'node:crypto';
import { app, session, type WebContents } from 'electron';
import type { Store } from '../../desk/store';
import { addressOf } from '../../net/address';
import { pinsAt } from '../../storage/pins';
import type { SettingsStore } from '../../storage/settings';

/** For what a frame loads by itself, such as a CRM's page. Our own page has no network. */
export function routeFrames(proxy: URL | undefined): Promise<void> {
  return session.defaultSession.setProxy(
    proxy ? { proxyRules: addressOf(proxy) } : { mode: 'system' },
  );
}

/** All users' frames share our page's session, where a CRM's sign-in would pass to the next user. */
export function clearFramesAtSignIn(store: Store): void {
  const clearIfSigningIn = (): void => {
    if (store.values.session.phase !== 'signing-in') return;
    void session.defaultSession.clearStorageData();
    void session.defaultSession.clearAuthCache();
  };
  store.watch(new AbortController().signal, ['session'], clearIfSigningIn);
  clearIfSigningIn();
}

/** A frame trusts the pinned certificates, as the dialer does. */
export function trustPinsInFrames(settings: SettingsStore): void {
  app.on('certificate-error', (event, page, url, _error, { data }, answer) => {
    if (page.session !== session.defaultSession) return;
    event.preventDefault();
    const pinned = pinsAt(settings.current.pins, addressOf(new URL(url)));
    answer(pinned.includes(new X509Certificate(data).fingerprint256));
  });
}

/** A frame with the focus gets every key, even when it hangs. The phone's are copied to our page. */
export function keepPhoneKeys(page: WebContents): void {
  page.on(
    'before-input-event',
    (_event, { type, code, control, shift, alt, meta, isAutoRepeat }) => {
      const isPhoneKey = control && shift && !alt && !meta && /^Digit\d$/.test(code);
      if (type !== 'keyDown' || !isPhoneKey) return;
      const key = JSON.stringify({ code, ctrlKey: true, shiftKey: true, repeat: isAutoRepeat });
      const press = `dispatchEvent(new KeyboardEvent('keydown', ${key}))`;
      page.mainFrame
        .executeJavaScript(`document.activeElement?.tagName === 'IFRAME' && ${press}`)
        .catch(() => undefined);
    },
  );
}
