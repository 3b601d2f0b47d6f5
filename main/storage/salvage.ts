import type { z } from 'zod';

type Place = [holder: object, key: PropertyKey];

/**
 * What is left of a file once its faulty keys are gone: one typo must not cost every trusted
 * certificate. A key that cannot be done without takes its parent with it.
 */
export function salvage<Value>(schema: z.ZodType<Value>, stored: object): Value | undefined {
  // An item deleted from a list leaves a hole, which `flat` closes.
  const copy: unknown = JSON.parse(
    JSON.stringify(stored, (_key, value: unknown) =>
      Array.isArray(value) ? value.flat(0) : value,
    ),
  );
  const { data, error } = schema.safeParse(copy);
  const places = (error?.issues ?? []).flatMap((issue) => {
    const placesOf = (keys: PropertyKey[]): Place[] =>
      keys.map((key) => placeOf(copy, [...issue.path, key])).filter((place) => place !== undefined);
    if (issue.code === 'unrecognized_keys') return placesOf(issue.keys);
    const place = placeOf(copy, issue.path);
    if (!place) return [];
    // A list that is too long loses only what is beyond its limit.
    const list: unknown = Reflect.get(...place);
    const isTooLong = issue.code === 'too_big' && Array.isArray(list);
    return isTooLong ? placesOf([...list.keys()].slice(Number(issue.maximum))) : [place];
  });
  if (!places.length) return data;
  for (const [holder, key] of places) Reflect.deleteProperty(holder, key);
  return salvage(schema, copy as object);
}

/** The deepest key on the path that is there. A list's item goes whole, or it would change meaning. */
function placeOf(holder: unknown, [key, ...deeper]: PropertyKey[]): Place | undefined {
  if (typeof holder !== 'object' || !holder || key === undefined) return undefined;
  if (!Object.hasOwn(holder, key)) return undefined;
  const inner = Array.isArray(holder) ? undefined : placeOf(Reflect.get(holder, key), deeper);
  return inner ?? [holder, key];
}
