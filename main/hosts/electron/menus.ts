import { isDeepStrictEqual } from 'node:util';
import type { CommandInput, CommandName } from '@common/commands';
import { app, Menu, nativeImage, Tray, type MenuItemConstructorOptions as Item } from 'electron';
import type { Store } from '../../desk/store';
import { ownStatus, type OwnStatus } from '../own-status';
import { stateIcon } from '../state-icon';
import { DEV_SERVER } from './window';

const ICON_PIXELS = 32;

/** Runs a command. `goal` completes "Could not …" if it fails. */
export type Run = <Name extends CommandName>(
  goal: string,
  name: Name,
  input: CommandInput<Name>,
) => void;

/** The menu bar and the tray icon. Both show the user's state, and can change it. */
export function showMenus(store: Store, run: Run): void {
  let tray: Tray | undefined;
  let shown: OwnStatus | undefined;
  const open = (): void => run('open the window', 'showWindow', { window: 'main' });

  function refresh(): void {
    const status = ownStatus(store.values);
    if (isDeepStrictEqual(status, shown)) return;
    shown = status;
    const size = { width: ICON_PIXELS, height: ICON_PIXELS, scaleFactor: 2 };
    const icon = nativeImage.createFromBitmap(stateIcon(status.group, ICON_PIXELS), size);
    tray ??= new Tray(icon).on('click', open);
    tray.setImage(icon);
    tray.setToolTip(`Floorwatch: ${status.words}`);
    tray.setContextMenu(
      Menu.buildFromTemplate([
        ...stateItems(status, run),
        { type: 'separator' },
        { label: 'Open Floorwatch', click: open },
        { label: 'Quit', click: () => app.quit() },
      ]),
    );
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuBar(status, run)));
  }

  refresh();
  store.subscribe(({ values: { session, user, connection, reasonCodes } }) => {
    if (session || user || connection || reasonCodes) refresh();
  });
}

function stateItems({ words, choices }: OwnStatus, run: Run): Item[] {
  // A lone ampersand would mark the next letter as a shortcut.
  const asText = (label: string): string => label.replaceAll('&', '&&');
  return [
    { label: asText(words), enabled: false },
    { type: 'separator' },
    ...choices.map(({ label, input }) => ({
      label: asText(label),
      enabled: label !== words,
      click: () => run('change your state', 'setState', input),
    })),
  ];
}

function menuBar(status: OwnStatus, run: Run): Item[] {
  const isMac = process.platform === 'darwin';
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));
  const isOnline = status.choices.length > 0;
  return [
    { role: isMac ? 'appMenu' : 'fileMenu' },
    { role: 'editMenu' },
    DEV_SERVER
      ? { role: 'viewMenu' }
      : {
          label: 'View',
          submenu: roles('reload', 'resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'),
        },
    { label: 'State', submenu: stateItems(status, run) },
    {
      label: 'Window',
      submenu: [
        ...roles('minimize'),
        {
          label: 'Compact phone',
          enabled: isOnline,
          click: () => run('open the phone', 'showWindow', { window: 'phone' }),
        },
      ],
    },
    {
      role: 'help',
      submenu: [
        {
          label: 'Save support bundle…',
          click: () => run('save the support bundle', 'saveSupportBundle', {}),
        },
        ...(isMac ? [] : roles('about')),
      ],
    },
  ];
}
