import { app } from 'electron';
import type { LoginItem } from '../../desk/workstation/handlers';
import { autostartEntry } from '../autostart';
import { built } from '../renderer-files';

export function systemLoginItem(): LoginItem | undefined {
  const { APPIMAGE, APPDIR } = process.env;
  // An AppImage runs from a mount that is gone by the next login. The variables may be a parent's.
  const isAppImage = APPIMAGE && APPDIR && process.execPath.startsWith(APPDIR);
  const path = isAppImage ? APPIMAGE : process.execPath;
  const args = app.isPackaged ? [] : [built('main', 'electron.cjs')];
  if (process.platform === 'linux') return autostartEntry([path, ...args]);
  // macOS starts a bundle, with no arguments, which would be a bare Electron.
  if (process.platform === 'darwin' && !app.isPackaged) return undefined;
  // Electron quotes these itself, and would escape any quotation marks of ours.
  const item = { path, args };
  return {
    isEnabled: () => app.getLoginItemSettings(item).openAtLogin,
    setEnabled: async (openAtLogin) => app.setLoginItemSettings({ ...item, openAtLogin }),
  };
}
