// What a gadget stores. Its frame and the main process both count it, and the frame loads no zod.

/** `local` is kept on disk. The other two last until the session ends or the layout is read again. */
export const STORAGE_AREAS = ['local', 'session', 'preferences'] as const;
export type StorageArea = (typeof STORAGE_AREAS)[number];

/** A null value removes the key. */
export type StorageChange = [key: string, value: string | null];

const MAX_AREA_BYTES = 512 * 1024;
/** The indentation and punctuation around an item in its file. */
const ITEM_OVERHEAD_BYTES = 8;

const { stringify } = JSON;
const encoder = new TextEncoder();

function bytesOf(key: string, value: string | null | undefined): number {
  if (typeof value !== 'string') return 0;
  return encoder.encode(stringify([key, value])).length + ITEM_OVERHEAD_BYTES;
}

/** The items of one area, within its limit. */
export class StoredItems {
  readonly #items = new Map<string, string>();
  #bytes = 0;

  constructor(entries: [string, string][] = []) {
    for (const entry of entries) this.change(entry);
  }

  get entries(): [string, string][] {
    return [...this.#items];
  }

  get(key: string): string | undefined {
    return this.#items.get(key);
  }

  /** Returns false, and changes nothing, if there is no room. */
  change([key, value]: StorageChange): boolean {
    const bytes = this.#bytes - bytesOf(key, this.#items.get(key)) + bytesOf(key, value);
    if (bytes > MAX_AREA_BYTES) return false;
    this.#bytes = bytes;
    if (value === null) this.#items.delete(key);
    else this.#items.set(key, value);
    return true;
  }
}
