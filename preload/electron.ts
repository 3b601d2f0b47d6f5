import { IPC_CHANNELS, type Bridge } from '@common/bridge';
import type { Packed } from '@common/packed';
import type { Patch } from '@common/state';
import { contextBridge, ipcRenderer } from 'electron';

const waiting = new Map<string, (result: never) => void>();
let commandCount = 0;

ipcRenderer.on(IPC_CHANNELS.result, (_event, id: string, result: unknown) => {
  waiting.get(id)?.(result as never);
  waiting.delete(id);
});

const bridge: Bridge = {
  snapshot: () => ipcRenderer.invoke(IPC_CHANNELS.snapshot),
  run: (name, input) =>
    new Promise((resolve) => {
      // A result can come after a reload, so the id names this page too.
      const id = `${performance.timeOrigin} ${++commandCount}`;
      ipcRenderer.send(IPC_CHANNELS.command, id, name, input);
      waiting.set(id, resolve);
    }),
  onPatch(listener) {
    // The IPC event is not passed on: it would hand the page the whole of ipcRenderer.
    const forward = (_event: unknown, patch: Packed<Patch>): void => listener(patch);
    ipcRenderer.on(IPC_CHANNELS.patch, forward);
    return () => void ipcRenderer.removeListener(IPC_CHANNELS.patch, forward);
  },
  // A window does not outlive its main process.
  onHostLost: () => () => undefined,
};

contextBridge.exposeInMainWorld('floorwatch', bridge);
