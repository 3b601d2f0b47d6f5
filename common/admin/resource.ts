// How a thing that an administrator configures is described. The list, the form, the checks and the
// reading and writing of its XML all work from this.
import type { Platform } from '../model/agent';

export const KINDS = [
  'notReadyReasons',
  'signOutReasons',
  'wrapUpReasons',
  'callLayouts',
  'phoneBooks',
  'contacts',
  'workflows',
  'workflowActions',
  'systemVariables',
  'teams',
  'desktopLayout',
  'ctiServer',
  'cluster',
  'database',
] as const;
export type Kind = (typeof KINDS)[number];

/** What differs from one contact centre to another. */
export interface Site {
  platform: Platform;
  /** 12.5 or later. */
  isRecent: boolean;
  /** The names that the primary node is known by. */
  primaryHosts: string[];
}

export type Row = Record<string, string>;
export type Values = Record<string, string | Row[]>;

export interface Item {
  id: string;
  values: Values;
}

/** All of one kind; for contacts, all in one book. */
export interface Collection {
  kind: Kind;
  bookId?: string;
}

/** With no id, a new item, or the only one of its kind. */
export interface Target extends Collection {
  id?: string;
}

interface FieldBase {
  key: string;
  label: string;
  /** Its place in Finesse's document, if that is not `key`. Steps are `a`, `a[2]` or `a[name=b]`. */
  at?: string;
  hint?: string;
  /** It applies only while this holds. */
  when?(values: Values): boolean;
}

export interface InputField extends FieldBase {
  /** A `secret` is never read back. A `hidden` one is not the user's to change. */
  type: 'text' | 'number' | 'choice' | 'flag' | 'code' | 'xml' | 'secret' | 'hidden';
  initial?: string;
  required?: boolean;
  unique?: boolean;
  /** A repeat is pointed out, and Finesse decides whether to take it. */
  warnsOfRepeat?: boolean;
  characters?: number;
  bytes?: number;
  /** A number runs from 1 to this. */
  highest?: number;
  /** Labels, by value. */
  choices?: Record<string, string>;
  suggestions?: string[] | Kind;
  /** Shares a line with its neighbour. */
  narrow?: boolean;
  /** What the server derives from this value, and so must go when it changes. */
  outdates?: string[];
  /** In a row, it holds this until the user writes something else there. */
  derive?(row: Row): string;
  check?(value: string, values: Values): string | null;
  /** Like `check`, but a value that the server already holds is not checked. */
  checkNew?(value: string): string | null;
  /** A doubt about a new value, which does not stop a save. */
  warn?(value: string): string | null;
}

export interface RowsField extends FieldBase {
  type: 'rows';
  noun: string;
  most: number;
  fields: InputField[];
}

/** A choice among the items of another kind. Each row is an `id`. */
export interface PicksField extends FieldBase {
  type: 'picks';
  from: Kind;
  most?: number;
  ordered?: boolean;
}

export type Field = InputField | RowsField | PicksField;

export interface CountLimit {
  most: number;
  /** Completes "Finesse holds at most 100 …". */
  what: string;
  /** The field that decides whether an item counts, and the test. Without them, all do. */
  field?: string;
  counts?(values: Values): boolean;
}

export interface Resource {
  title: string;
  noun: string;
  about: string;
  fields: Field[];
  /** `fixed` items cannot be created or deleted. Of a `single` there is just one. */
  shape: 'list' | 'fixed' | 'single';
  limits?: CountLimit[];
  needsRestart?: boolean;
  nameOf?(values: Values): string;
  summaryOf?(values: Values): string;
  /** Every team has such an item, and none can be assigned it. */
  isGlobal?(values: Values): boolean;
  whyPermanent?(values: Values): string | null;
}

/** The key under which a row remembers the one on the server that it began as. */
export const ORIGIN = 'origin';

export function isInput(field: Field): field is InputField {
  return field.type !== 'rows' && field.type !== 'picks';
}

export function textOf(values: Values, key: string): string {
  const value = values[key];
  return typeof value === 'string' ? value : '';
}

export function rowsOf(values: Values, key: string): Row[] {
  const value = values[key];
  return Array.isArray(value) ? value : [];
}

export function applicable<Each extends Field>(fields: Each[], values: Values): Each[] {
  return fields.filter((field) => field.when?.(values) ?? true);
}

export function blankRow(fields: InputField[]): Row {
  return Object.fromEntries(fields.map(({ key, initial = '' }) => [key, initial]));
}

/** The row with one cell changed, and with the cells that are derived from it brought along. */
export function withCell(fields: InputField[], row: Row, key: string, value: string): Row {
  const changed = { ...row, [key]: value };
  for (const field of applicable(fields, changed)) {
    if (!field.derive || field.key === key) continue;
    const wasShown = field.when?.(row) ?? true;
    const isUntouched = !wasShown || ['', field.derive(row)].includes(textOf(row, field.key));
    if (isUntouched) changed[field.key] = field.derive(changed);
  }
  return changed;
}

export function blankValues(fields: Field[]): Values {
  const lists = fields.filter((field) => !isInput(field)).map(({ key }) => [key, []]);
  return { ...blankRow(fields.filter(isInput)), ...Object.fromEntries(lists) };
}

export function keyOf({ kind, bookId = '', id = '' }: Target): string {
  return JSON.stringify([kind, bookId, id]);
}

export function isSame(a: Values[string] | undefined, b: Values[string] | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The text as it is checked and sent. */
export function tidied({ type }: InputField, text: string): string {
  if (type === 'secret' || type === 'code') return text;
  return type === 'number' ? text.trim().replace(/^0+(?=\d)/, '') : text.trim();
}

/** Whether the field would be sent the same from both, wherever its rows began. */
export function isAlikeIn(field: Field, a: Values, b: Values): boolean {
  if (isInput(field))
    return tidied(field, textOf(a, field.key)) === tidied(field, textOf(b, field.key));
  if (field.type === 'picks') return isSame(a[field.key], b[field.key]);
  const [ours, theirs] = [rowsOf(a, field.key), rowsOf(b, field.key)];
  return (
    ours.length === theirs.length &&
    ours.every((row, at) => areAlike(field.fields, row, theirs[at] ?? {}))
  );
}

/** Compares the fields that apply to `a` and that the user can set. */
export function areAlike(fields: Field[], a: Values, b: Values): boolean {
  return applicable(fields, a).every((field) => field.type === 'hidden' || isAlikeIn(field, a, b));
}

export function nameOf(resource: Resource, values: Values): string {
  return resource.nameOf?.(values) ?? textOf(values, 'name');
}
