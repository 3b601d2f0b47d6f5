/**
 * Each load has a new origin, so what went to disk could never be read again, and would pile up.
 * A browser that blocks third-party cookies also denies a frame the real thing.
 */
export function keepStorageInMemory(): void {
  for (const name of ['sessionStorage', 'localStorage']) {
    Object.defineProperty(window, name, { value: storageInMemory() });
  }
}

/** As in the real thing, items are also its properties. */
function storageInMemory(): object {
  const items: Record<string, string> = Object.create({
    get length(): number {
      return Object.keys(items).length;
    },
    key: (index: number) => Object.keys(items)[index] ?? null,
    getItem: (key: string) => (Object.hasOwn(items, key) ? items[key] : null),
    setItem: (key: string, value: unknown) => void (items[key] = String(value)),
    removeItem: (key: string) => void Reflect.deleteProperty(items, key),
    clear: () => Object.keys(items).forEach((key) => Reflect.deleteProperty(items, key)),
  });
  return items;
}
