// The bridge for the browser host. It imports only types, so that it builds to one plain script.
import type { Bridge, HostMessage } from '@common/bridge';
import type { Failure } from '@common/failure';
import type { Patch } from '@common/state';

const HOST_LOST: Failure = { kind: 'offline', message: 'Floorwatch has stopped running.' };

const socket = new WebSocket(`ws://${location.host}/bridge${location.search}`);
const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
const patchListeners = new Set<(patch: Patch) => void>();
const waiting = new Map<number, { resolve(reply: never): void; reject(error: Error): void }>();
let lastId = 0;

socket.addEventListener('message', ({ data }) => {
  const message = JSON.parse(data) as HostMessage;
  if ('patch' in message) return patchListeners.forEach((listener) => listener(message.patch));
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

const bridge: Bridge = {
  snapshot: () => ask(),
  run: (name, input) => ask({ name, input }).catch(() => ({ ok: false, failure: HOST_LOST })),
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
