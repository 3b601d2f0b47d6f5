// Lets two tabs, or two copies of Floorwatch, change one setting without undoing each other.

type Fields = Record<string, unknown>;
type Entries = Map<string, unknown>;

/**
 * Applies to `latest` what changed from `before` to `after`. Objects are merged by key, and lists
 * by each item's `id` or else its value. Where both changed one value, `after` wins.
 */
export function merge<Value>(before: Value, after: Value, latest: Value): Value {
  if (isSame(before, after)) return latest;
  if (isSame(before, latest)) return after;
  if (Array.isArray(after) && Array.isArray(latest)) {
    const items = mergeEntries(
      byId(Array.isArray(before) ? before : []),
      byId(after),
      byId(latest),
    );
    return [...items.values()] as Value;
  }
  if (!isRecord(before) || !isRecord(after) || !isRecord(latest)) return after;
  return Object.fromEntries(mergeEntries(byKey(before), byKey(after), byKey(latest))) as Value;
}

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function byKey(fields: Fields): Entries {
  return new Map(Object.entries(fields));
}

function byId(list: unknown[]): Entries {
  return new Map(list.map((item) => [JSON.stringify((isRecord(item) && item.id) || item), item]));
}

function mergeEntries(before: Entries, after: Entries, latest: Entries): Entries {
  const merged: Entries = new Map();
  for (const key of new Set([...latest.keys(), ...after.keys()])) {
    const value = merge(before.get(key), after.get(key), latest.get(key));
    if (value !== undefined) merged.set(key, value);
  }
  return merged;
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const keys = Object.keys({ ...a, ...b });
  return keys.every((key) => isSame((a as Fields)[key], (b as Fields)[key]));
}
