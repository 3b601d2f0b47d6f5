import { nameOf, type Item, type Resource } from '@common/admin/resource';

/** Puts “Team 2” before “Team 10”. */
const COLLATOR = new Intl.Collator('en', { numeric: true });

/** Finesse lists items in no order that a reader can use. */
export function byName(resource: Resource, items: Item[]): Item[] {
  return items
    .map((item) => ({ item, name: nameOf(resource, item.values) }))
    .sort((a, b) => COLLATOR.compare(a.name, b.name))
    .map(({ item }) => item);
}
