const collator = new Intl.Collator(undefined, { numeric: true });

/** In the alphabet's order, with "Sales 2" before "Sales 10". */
export function byName(a: { name: string }, b: { name: string }): number {
  return collator.compare(a.name, b.name);
}
