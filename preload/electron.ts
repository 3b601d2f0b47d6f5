import { IPC_CHANNELS, type Bridge } from '@common/bridge';
import type { Patch } from '@common/state';
import { contextBridge, ipcRenderer } from 'electron';

const bridge: Bridge = {
  snapshot: () => ipcRenderer.invoke(IPC_CHANNELS.snapshot),
  run: (name, input) => ipcRenderer.invoke(IPC_CHANNELS.command, name, input),
  onPatch(listener) {
    // The IPC event is not passed on: it would hand the page the whole of ipcRenderer.
    const forward = (_event: unknown, patch: Patch): void => listener(patch);
    ipcRenderer.on(IPC_CHANNELS.patch, forward);
    return () => void ipcRenderer.removeListener(IPC_CHANNELS.patch, forward);
  },
  // A window does not outlive its main process.
  onHostLost: () => () => undefined,
};

contextBridge.exposeInMainWorld('floorwatch', bridge);
