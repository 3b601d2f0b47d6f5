// A form may stay open for hours, while the item changes on the server.
import { isAlikeIn, rowsOf, type Field, type Row, type Values } from '@common/admin/resource';
import type { Resources } from './resources';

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
  // Rows that an earlier save has already stored stay as they are, with whatever the form does not know.
  const arrived = fields
    .filter(
      (field) => field.type === 'rows' && field.key in changes && isAlikeIn(field, changes, stored),
    )
    .map(({ key }) => [key, stored[key]]);
  return { ...changes, ...Object.fromEntries([...lists, ...arrived]) };
}

/**
 * The changes, without the new picks that have since been deleted or given to every team.
 * The form no longer shows those, so the user could not untick them.
 */
export async function withoutStalePicks(
  resources: Resources,
  fields: Field[],
  changes: Values,
  seen: Values,
): Promise<{ changes: Values; note?: string }> {
  const usable = { ...changes };
  const labels: string[] = [];
  for (const field of fields) {
    const picked = rowsOf(changes, field.key);
    if (field.type !== 'picks' || !picked.length || !(field.key in seen)) continue;
    const { isGlobal } = resources.describe(field.from);
    const offered = (await resources.list({ kind: field.from })).filter(
      ({ values }) => !isGlobal?.(values),
    );
    const known = new Set([...offered, ...rowsOf(seen, field.key)].map(({ id }) => id));
    const kept = picked.filter(({ id = '' }) => known.has(id));
    usable[field.key] = kept;
    if (kept.length < picked.length) labels.push(`“${field.label}”`);
  }
  if (!labels.length) return { changes };
  const note = `Something that you chose under ${labels.join(' and ')} was left out, because it has since been deleted or given to every team.`;
  return { changes: usable, note };
}

/** A field that is too intricate to merge, and that both sides have changed. */
export function contested(
  fields: Field[],
  changes: Values,
  seen: Values,
  stored: Values,
): Field | undefined {
  return fields.find(
    (field) =>
      ['rows', 'xml', 'code'].includes(field.type) &&
      [seen, changes].every((values) => field.key in values && !isAlikeIn(field, values, stored)),
  );
}
