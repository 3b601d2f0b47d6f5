// Lenient reading: Finesse varies letter case and order, and leaves elements out or empty.
import type { Element } from '@xmpp/xml';

/** `name` is given in lower case, here and throughout this file. */
export function isNamed(element: Element, name: string): boolean {
  return element.name.length === name.length && element.name.toLowerCase() === name;
}

export function child(parent: Element | undefined, name: string): Element | undefined {
  return parent?.children.find(
    (node): node is Element => typeof node !== 'string' && isNamed(node, name),
  );
}

export function children(parent: Element | undefined, name: string): Element[] {
  return (parent?.children ?? []).filter(
    (node): node is Element => typeof node !== 'string' && isNamed(node, name),
  );
}

export function text(parent: Element | undefined, name: string): string {
  return child(parent, name)?.getText().trim() ?? '';
}

/** The text of an enum, which is upper case whatever the server sent. */
export function constant(parent: Element | undefined, name: string): string {
  return text(parent, name).toUpperCase();
}

/** The texts in a list such as `roles{role*}`. */
export function texts(list: Element | undefined, name: string): string[] {
  return children(list, name)
    .map((item) => item.getText().trim())
    .filter(Boolean);
}

/** Epoch milliseconds. A time with no zone is UTC, as all of Finesse's are. */
export function time(parent: Element | undefined, name: string): number | null {
  const value = text(parent, name);
  if (!/^\d{4}-\d\d-\d\dT/.test(value)) return null;
  const parsed = Date.parse(/(Z|[+-]\d\d:?\d\d)$/i.test(value) ? value : `${value}Z`);
  return Number.isNaN(parsed) ? null : parsed;
}

/** Null where the element is absent or empty. */
export function flag(parent: Element | undefined, name: string): boolean | null {
  const value = constant(parent, name);
  return value ? value === 'TRUE' : null;
}

/** Null for -1, which is Finesse's "no figure". */
export function count(parent: Element | undefined, name: string): number | null {
  const value = text(parent, name);
  return /^\d+$/.test(value) ? Number(value) : null;
}
