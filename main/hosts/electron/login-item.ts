import { app } from 'electron';
import type { LoginItem } from '../../desk/workstation/handlers';
import { autostartEntry } from '../autostart';
import { built } from '../renderer-files';

export function systemLoginItem(): LoginItem | undefined {
  // An AppImage runs from a mount that is gone by the next login.
  const path = process.env.APPIMAGE ?? process.execPath;
  const args = app.isPackaged ? [] : [built('main', 'electron.cjs')];
  if (process.platform === 'linux') return autostartEntry([path, ...args]);
  // macOS starts a bundle, with no arguments, which would be a bare Electron.
  if (process.platform === 'darwin' && !app.isPackaged) return undefined;
  const item = { path, args: args.map((each) => `"${each}"`) };
  return {
    isEnabled: () => app.getLoginItemSettings(item).openAtLogin,
    setEnabled: async (openAtLogin) => app.setLoginItemSettings({ ...item, openAtLogin }),
  };
}
