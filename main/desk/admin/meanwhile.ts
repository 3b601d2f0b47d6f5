// A form may stay open for hours, while the item changes on the server.
import { isSame, rowsOf, type Field, type Row, type Values } from '@common/admin/resource';

/** The changes, with each list of picks taken as additions to and removals from what is stored. */
export function rebased(fields: Field[], changes: Values, seen: Values, stored: Values): Values {
  const lists = fields
    .filter(({ type, key }) => type === 'picks' && Array.isArray(changes[key]) && key in seen)
    .map(({ key }) => {
      const has = (values: Values, { id }: Row): boolean =>
        rowsOf(values, key).some((row) => row.id === id);
      const ours = rowsOf(changes, key).filter((row) => has(stored, row) || !has(seen, row));
      const theirs = rowsOf(stored, key).filter((row) => !has(seen, row) && !has(changes, row));
      return [key, [...ours, ...theirs]];
    });
  return { ...changes, ...Object.fromEntries(lists) };
}

/** A field that is too intricate to merge, and that both sides have changed. */
export function contested(
  fields: Field[],
  changes: Values,
  seen: Values,
  stored: Values,
): Field | undefined {
  return fields.find(
    ({ type, key }) =>
      ['rows', 'xml', 'code'].includes(type) &&
      [seen, changes].every((values) => key in values && !isSame(values[key], stored[key])),
  );
}
