// The bridge for the browser host. It shares no module with the others, so it builds to one script.
import type { Bridge, HostMessage } from '@common/bridge';
import type { Failure, Result } from '@common/failure';
import type { CsvFile, Exported } from '@common/model/history';
import type { Packed } from '@common/packed';
import type { Patch } from '@common/state';
import { closeNamedPops, openPop } from './browser-pops';

const HOST_LOST: Failure = { kind: 'offline', message: 'Floorwatch has stopped running.' };

const WALLBOARD = 'wallboard';

const protocols = location.hash === `#${WALLBOARD}` ? [WALLBOARD] : [];
const socket = new WebSocket(`ws://${location.host}/bridge${location.search}`, protocols);
const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
const patchListeners = new Set<(patch: Packed<Patch>) => void>();
const waiting = new Map<number, { resolve(reply: never): void; reject(error: Error): void }>();
let lastId = 0;

socket.addEventListener('message', ({ data }) => {
  const message = JSON.parse(data) as HostMessage;
  if ('patch' in message) {
    if (message.patch.values.session?.phase === 'signed-out') closeNamedPops();
    const packed = JSON.stringify(message.patch);
    return patchListeners.forEach((listener) => listener(packed));
  }
  if ('pop' in message) {
    const isPopOpen = openPop(message.pop.url, message.pop.windowName);
    return socket.send(JSON.stringify({ isPopOpen }));
  }
  waiting.get(message.id)?.resolve(message.reply as never);
  waiting.delete(message.id);
});
socket.addEventListener('close', () => {
  for (const { reject } of waiting.values()) reject(new Error(HOST_LOST.message));
});

function ask(command?: { name: string; input: unknown }): Promise<never> {
  return new Promise((resolve, reject) => {
    if (socket.readyState > WebSocket.OPEN) return reject(new Error(HOST_LOST.message));
    const id = ++lastId;
    waiting.set(id, { resolve, reject });
    void opened.then(() => socket.send(JSON.stringify({ id, command })));
  });
}

function download({ name, text }: CsvFile): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** Opening a tab and saving a file are done here, in the tab that the user is working in. */
async function run(name: string, input: object): Promise<Result<never>> {
  if (name === 'showWindow' && 'window' in input && input.window === WALLBOARD) {
    open(`/${location.search}#${WALLBOARD}`, WALLBOARD);
  }
  const result = await ask({ name, input }).catch((): Result<never> => ({
    ok: false,
    failure: HOST_LOST,
  }));
  const exported = (result as { value?: Exported | null }).value;
  if (exported?.outcome === 'download') download(exported.file);
  return result;
}

const bridge: Bridge = {
  snapshot: () => ask(),
  run,
  onPatch(listener) {
    patchListeners.add(listener);
    return () => void patchListeners.delete(listener);
  },
  onHostLost(listener) {
    socket.addEventListener('close', listener);
    return () => socket.removeEventListener('close', listener);
  },
};

Object.assign(window, { floorwatch: bridge });
