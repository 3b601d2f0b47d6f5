// Each load has a new origin, where the browser's own storage would be empty. Main keeps it instead.
import { StoredItems, type StorageArea, type StorageChange } from '@common/gadget-storage';
import { send } from './line';
import { start } from './start';

/** Half of what a gadget may send, so that saving a large value at each key press does not stop it. */
const CHARACTERS_PER_MS = 128;

/** Returns the function that tells main of a change. Changes that come close together go as one. */
export function reporterFor(area: StorageArea): (change: StorageChange) => void {
  const unsent = new Map<string, string | null>();
  let isBusy = false;
  const flush = (): void => {
    const changes = [...unsent];
    unsent.clear();
    const pauseMs = Math.floor(changes.flat().join('').length / CHARACTERS_PER_MS);
    if (changes.length > 0) send({ kind: 'store', area, changes });
    isBusy = pauseMs > 0;
    if (isBusy) setTimeout(flush, pauseMs);
  };
  addEventListener('pagehide', flush);
  return ([key, value]) => {
    unsent.set(key, value);
    if (!isBusy) queueMicrotask(flush);
    isBusy = true;
  };
}

export function replaceStorage(): void {
  for (const area of ['local', 'session'] as const) {
    Object.defineProperty(window, `${area}Storage`, { value: storageFor(area) });
  }
}

function storageFor(area: StorageArea): object {
  const items = new StoredItems(start.stored[area]);
  const report = reporterFor(area);
  const keys = (): string[] => items.entries.map(([key]) => key);
  const change = (key: unknown, value: string | null): void => {
    const wanted: StorageChange = [String(key), value];
    if (!items.change(wanted)) throw new DOMException('The storage is full.', 'QuotaExceededError');
    report(wanted);
  };
  const methods = {
    get length(): number {
      return keys().length;
    },
    key: (index: number) => keys()[index] ?? null,
    getItem: (key: unknown) => items.get(String(key)) ?? null,
    setItem: (key: unknown, value: unknown) => change(key, String(value)),
    removeItem: (key: unknown) => change(key, null),
    clear: () => keys().forEach((key) => change(key, null)),
  };
  // As in the real thing, items are also its properties.
  return new Proxy(Object.create(methods), {
    get: (_, key) => (key in methods ? Reflect.get(methods, key) : items.get(String(key))),
    set: (_, key, value) => (methods.setItem(key, value), true),
    deleteProperty: (_, key) => (methods.removeItem(key), true),
    has: (_, key) => key in methods || items.get(String(key)) !== undefined,
    ownKeys: keys,
    getOwnPropertyDescriptor(_, key) {
      const value = items.get(String(key));
      if (value === undefined) return undefined;
      return { value, writable: true, enumerable: true, configurable: true };
    },
  });
}
