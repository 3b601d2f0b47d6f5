import type { WindowName } from '@common/commands';
import { app, BrowserWindow, nativeTheme, protocol, session } from 'electron';
import type { BrowserWindowConstructorOptions, Rectangle } from 'electron';
import { desktopLog } from '../desktop-log';
import { built, rendererFile } from '../renderer-files';
import { keepPhoneKeys } from './gadget-frames';

/** An origin of our own gives the page a real CSP header, and none of `file:`'s privileges. */
const SCHEME = 'floorwatch';
/** Set by `npm run dev`, for hot reload. */
export const DEV_SERVER = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
export const PAGE_URL = DEV_SERVER ? `${new URL(DEV_SERVER).origin}/` : `${SCHEME}://app/`;

const SHAPES: Record<WindowName, BrowserWindowConstructorOptions> = {
  main: { width: 1440, height: 860, minWidth: 940, minHeight: 640 },
  phone: {
    width: 380,
    height: 560,
    minWidth: 320,
    minHeight: 240,
    alwaysOnTop: true,
    maximizable: false,
  },
  wallboard: { width: 1280, height: 720, minWidth: 640, minHeight: 360, fullscreen: true },
};

/** Where Chromium guards the local network, framing a gadget takes one of the last two. */
const OWN_PERMISSIONS = [
  'notifications',
  'screen-wake-lock',
  'loopback-network',
  'local-network-access',
];

const RELOAD_AFTER_CRASH_MS = 500;

/** Must run before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
}

export function prepareForWindows(): void {
  protocol.handle(SCHEME, async (request) => {
    const file = await rendererFile(new URL(request.url).pathname);
    if (!file) return new Response(null, { status: 404 });
    return new Response(new Uint8Array(file.body), { headers: file.headers });
  });
  // Gadgets' frames share the session, and get no permission.
  session.defaultSession.setPermissionRequestHandler((_page, permission, answer, { isMainFrame }) =>
    answer(isMainFrame && OWN_PERMISSIONS.includes(permission)),
  );
  session.defaultSession.setPermissionCheckHandler((_page, _permission, origin) =>
    `${origin}/`.startsWith(PAGE_URL),
  );
  // Windows shows a notification only for an application that has an id.
  if (process.platform === 'win32') app.setAppUserModelId('Floorwatch');
  // The spell checker would download dictionaries.
  session.defaultSession.setSpellCheckerEnabled(false);
}

export function createWindow(name: WindowName, place?: Rectangle): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Floorwatch',
    ...SHAPES[name],
    ...place,
    useContentSize: !place,
    autoHideMenuBar: true,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#0f1216' : '#f3f4f6',
    webPreferences: {
      preload: built('preload', 'electron.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  const pageUrl = name === 'main' ? PAGE_URL : `${PAGE_URL}#${name}`;
  keepPhoneKeys(webContents);
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event, url) => {
    if (url !== pageUrl) event.preventDefault();
  });
  // The connection lives here in main, so a new page simply takes a snapshot and carries on.
  webContents.on('render-process-gone', (_event, { reason }) => {
    desktopLog(`The window's process ended: ${reason}`);
    setTimeout(() => window.isDestroyed() || webContents.reload(), RELOAD_AFTER_CRASH_MS);
  });
  void window.loadURL(pageUrl);
  return window;
}
