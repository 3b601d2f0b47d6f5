import { IPC_CHANNELS } from '@common/bridge';
import { pack } from '@common/packed';
import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent, type WebContents } from 'electron';
import type { Dispatch } from '../../desk/dispatch';
import type { Store } from '../../desk/store';
import { PAGE_URL } from './window';
import type { Windows } from './windows';

/** Serves the bridge to our windows' top frames, while they show our page, and to nothing else. */
export function connectWindows(windows: Windows, store: Store, dispatch: Dispatch): void {
  const pages = (): WebContents[] =>
    windows.all.filter((window) => !window.isDestroyed()).map(({ webContents }) => webContents);
  const isOurs = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    pages().includes(sender) &&
    senderFrame?.parent === null &&
    senderFrame.url.startsWith(PAGE_URL);

  ipcMain.handle(IPC_CHANNELS.snapshot, (event) => {
    if (!isOurs(event)) throw new Error('Unknown sender');
    return store.snapshot();
  });
  // Not `handle`, whose reply takes another route and can overtake the command's own patch.
  ipcMain.on(IPC_CHANNELS.command, (event, id: unknown, name: unknown, input: unknown) => {
    if (!isOurs(event)) return;
    const { sender } = event;
    void dispatch(name, input).then((result) => send(sender, IPC_CHANNELS.result, id, result));
  });
  store.subscribe((patch) => {
    const packed = pack(patch);
    for (const page of pages()) send(page, IPC_CHANNELS.patch, packed);
  });
}

function send(page: WebContents, channel: string, ...message: unknown[]): void {
  if (!page.isDestroyed() && !page.isCrashed()) page.send(channel, ...message);
}
