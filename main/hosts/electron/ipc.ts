import { IPC_CHANNELS } from '@common/bridge';
import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron';
import type { Dispatch } from '../../desk/dispatch';
import type { Store } from '../../desk/store';
import { PAGE_URL } from './window';
import type { Windows } from './windows';

/** Serves the bridge to our windows' top frames, while they show our page, and to nothing else. */
export function connectWindows(windows: Windows, store: Store, dispatch: Dispatch): void {
  const pages = (): WebContents[] =>
    windows.all.filter((window) => !window.isDestroyed()).map(({ webContents }) => webContents);
  const check = ({ sender, senderFrame }: IpcMainInvokeEvent): void => {
    const isOurs = pages().includes(sender) && senderFrame?.parent === null;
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
  store.subscribe((patch) => {
    for (const page of pages()) {
      if (!page.isDestroyed() && !page.isCrashed()) page.send(IPC_CHANNELS.patch, patch);
    }
  });
}
