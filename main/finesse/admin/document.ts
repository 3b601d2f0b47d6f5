// Between Finesse's XML and a form's values. An edit is made in the server's own document, so that
// whatever the form does not know goes back as it came.
import {
  applicable,
  areAlike,
  blankRow,
  isInput,
  isSame,
  ORIGIN,
  rowsOf,
  textOf,
  tidied,
} from '@common/admin/resource';
import type { Field, InputField, PicksField, Row, RowsField, Values } from '@common/admin/resource';
import { Element } from '@xmpp/xml';
import { children, text } from '../../xml/read';
import { idInUri } from '../uris';
import { itemPath } from './addresses';
import { ensure, find, remove, splitLast } from './places';

const placeOf = ({ at, key }: Field): string => at ?? key;

export function idOf(element: Element): string {
  return idInUri(text(element, 'uri')) || text(element, 'id');
}

export function readValues(root: Element, fields: Field[]): Values {
  return Object.fromEntries(
    fields.map((field) => {
      if (isInput(field)) return [field.key, readInput(root, field)];
      const read = (element: Element, index: number): Row =>
        field.type === 'picks' ? { id: idOf(element) } : readRow(element, index, field);
      return [field.key, listed(root, field).map(read)];
    }),
  );
}

/** Whether `held` has every value that `sent` gives. A password is never read back, and is not compared. */
export function saysTheSame(held: Element, sent: Element, fields: Field[]): boolean {
  return areAlike(fields, readValues(sent, fields), readValues(held, fields));
}

function readInput(root: Element, field: InputField): string {
  const element = find(root, placeOf(field));
  if (field.type === 'secret') return '';
  // What another choice would need starts as it does in a new item.
  if (!element) return field.when ? (field.initial ?? '') : '';
  // A layout comes as escaped text, or nested.
  if (field.type === 'xml' && element.getChildElements().length) {
    return element.getChildElements().join('\n');
  }
  const value = field.type === 'code' ? element.getText() : element.getText().trim();
  if (field.type === 'flag') return value.toLowerCase();
  return field.type === 'choice' ? value.toUpperCase() : value;
}

function readRow(element: Element, index: number, { fields }: RowsField): Row {
  const row = Object.fromEntries(fields.map((field) => [field.key, readInput(element, field)]));
  return { ...row, [ORIGIN]: JSON.stringify([index, ...Object.values(row)]) };
}

function listed(root: Element, field: RowsField | PicksField): Element[] {
  const [holder, name] = splitLast(placeOf(field));
  return children(find(root, holder), name.toLowerCase());
}

/** Makes `root` say `values`. `stored` is what it says now, or null if it is new. */
export function writeValues(
  root: Element,
  fields: Field[],
  values: Values,
  stored: Values | null,
): Element {
  const before = stored ? applicable(fields, stored) : [];
  const now = applicable(fields, values);
  const changed = now.filter(
    (field) => !before.includes(field) || !isSame(values[field.key], stored?.[field.key]),
  );
  const outdated = changed.flatMap((field) => (isInput(field) ? (field.outdates ?? []) : []));
  const dropped = before.filter((field) => !now.includes(field)).map(placeOf);
  for (const at of [...outdated, ...dropped]) remove(root, at);

  for (const field of now) {
    if (!changed.includes(field) && !outdated.includes(placeOf(field))) continue;
    if (!isInput(field)) writeList(root, field, rowsOf(values, field.key));
    else if (field.type !== 'hidden' || values[field.key]) {
      ensure(root, placeOf(field)).children = [tidied(field, textOf(values, field.key))];
    }
  }
  return root;
}

function writeList(root: Element, field: RowsField | PicksField, rows: Row[]): void {
  const [at, name] = splitLast(placeOf(field));
  const holder = ensure(root, at);
  const old = listed(root, field);
  for (const element of old) holder.remove(element);
  if (field.type === 'picks') {
    for (const { id } of rows) {
      const uri = itemPath({ kind: field.from, id });
      holder.c(name).c('uri').t(uri);
    }
    return;
  }
  const origins = old.map((element, index) => ({ element, row: readRow(element, index, field) }));
  for (const row of rows) {
    const index = origins.findIndex((each) => each.row[ORIGIN] === row[ORIGIN]);
    const [began] = index < 0 ? [] : origins.splice(index, 1);
    const element = began?.element ?? new Element(name);
    const whole = { ...blankRow(field.fields), ...row };
    holder.cnode(writeValues(element, field.fields, whole, began?.row ?? null));
  }
}
