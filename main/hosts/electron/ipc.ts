import { IPC_CHANNELS } from '@common/bridge';
import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import type { Dispatch } from '../../desk/dispatch';
import type { Store } from '../../desk/store';
import { PAGE_URL } from './window';

/** Serves the bridge to this window's top frame, while it shows our page, and to nothing else. */
export function connectWindow(window: BrowserWindow, store: Store, dispatch: Dispatch): void {
  const { webContents } = window;
  const check = ({ sender, senderFrame }: IpcMainInvokeEvent): void => {
    const isOurs = sender === webContents && senderFrame?.parent === null;
    if (!isOurs || !senderFrame.url.startsWith(PAGE_URL)) throw new Error('Unknown sender');
  };
  ipcMain.handle(IPC_CHANNELS.snapshot, (event) => {
    check(event);
    return store.snapshot();
  });
  ipcMain.handle(IPC_CHANNELS.command, (event, name: unknown, input: unknown) => {
    check(event);
    return dispatch(name, input);
  });

  const unsubscribe = store.subscribe((patch) => {
    if (!webContents.isDestroyed() && !webContents.isCrashed()) {
      webContents.send(IPC_CHANNELS.patch, patch);
    }
  });
  window.once('closed', unsubscribe);
}
