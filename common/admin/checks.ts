// Run beside each field as the user types, and again in main before anything is sent.
import { problemWithLayout } from './layout-xml';
import { applicable, isInput, nameOf, ORIGIN, rowsOf, textOf, tidied } from './resource';
import type { Field, InputField, Item, Resource, Row, Values } from './resource';

export interface Problem {
  /** A field's key; `key.2.other` within a row; empty for the item as a whole. */
  at: string;
  label: string;
  message: string;
  /** Something is only not filled in yet. */
  isOmission?: boolean;
  /** It does not stop a save. */
  isWarning?: boolean;
}

export interface Surroundings {
  /** What the server holds for this item. Null for a new one. */
  stored: Values | null;
  /** The rest of its list. */
  others: Item[];
}

/** XML cannot carry these at all. */
const UNWRITABLE = /[^\t\n\r\P{Cc}]|[\p{Cs}\uFFFE\uFFFF]/u;

const figure = (count: number): string => count.toLocaleString('en-GB');

const stopsSave = ({ isWarning }: Problem): boolean => !isWarning;

/** What stops a save. */
export function problemsIn(resource: Resource, values: Values, around: Surroundings): Problem[] {
  return problemsAndWarningsIn(resource, values, around).filter(stopsSave);
}

export function problemsAndWarningsIn(
  resource: Resource,
  values: Values,
  around: Surroundings,
): Problem[] {
  return [
    ...fieldProblems(resource.fields, values, around.stored),
    ...duplicates(resource, values, around),
    ...excesses(resource, values, around),
  ];
}

export function fieldProblems(fields: Field[], values: Values, stored: Values | null): Problem[] {
  return applicable(fields, values).flatMap((field): Problem[] => {
    const { key, label } = field;
    if (isInput(field)) {
      const message = problemWith(field, values, stored);
      const isOmission = !textOf(values, key).trim();
      if (message) return [{ at: key, label, message, isOmission }];
      const value = tidied(field, textOf(values, key));
      const warning = isNew(field, value, stored) && field.warn?.(value);
      return warning ? [{ at: key, label, message: warning, isWarning: true }] : [];
    }
    const rows = rowsOf(values, key);
    const most = Math.max(field.most ?? Infinity, rowsOf(stored ?? {}, key).length);
    if (rows.length > most) {
      return [{ at: key, label, message: `There can be ${most} at most, not ${rows.length}.` }];
    }
    if (field.type === 'picks') return [];
    const began = (row: Row): Row | null =>
      rowsOf(stored ?? {}, key).find((each) => each[ORIGIN] === row[ORIGIN]) ?? null;
    return rows.flatMap((row, index) =>
      fieldProblems(field.fields, row, began(row)).map((problem) => ({
        ...problem,
        at: `${key}.${index}.${problem.at}`,
        label: `${label}, row ${index + 1}, ${problem.label}`,
      })),
    );
  });
}

function problemWith(field: InputField, values: Values, stored: Values | null): string | null {
  const typed = textOf(values, field.key);
  const value = tidied(field, typed);
  if (!value.trim() && field.required && !rowDoesWithout(field, stored)) {
    return field.choices ? 'Choose one.' : 'Fill this in.';
  }
  const breach = isNew(field, value, stored) ? problemWithNew(field, typed) : null;
  return breach ?? field.check?.(value, values) ?? null;
}

/** A later release may allow what we would not, so what the server already holds stands. */
function isNew({ key }: InputField, value: string, stored: Values | null): boolean {
  return value !== '' && value !== stored?.[key];
}

function problemWithNew(field: InputField, typed: string): string | null {
  const value = tidied(field, typed);
  const breach = breachOfLimits(field, value) ?? field.checkNew?.(value) ?? null;
  return breach ?? (field.type === 'xml' ? problemWithLayout(typed) : null);
}

/** As a condition has no value when it compares two variables, which the form cannot show. */
function rowDoesWithout(field: InputField, stored: Values | null): boolean {
  return !!stored?.[ORIGIN] && stored[field.key] === '' && (field.when?.(stored) ?? true);
}

function breachOfLimits(field: InputField, value: string): string | null {
  const { type, characters = Infinity, bytes = Infinity, highest = Infinity, choices } = field;
  if (UNWRITABLE.test(value)) return 'This cannot hold control characters.';
  if (value.length > characters) {
    return `This is too long: ${figure(value.length)} characters, and ${figure(characters)} fit.`;
  }
  const size = new TextEncoder().encode(value).length;
  if (size > bytes) return `This is too long: ${size} bytes, and ${bytes} fit.`;
  if (type === 'number' && !(/^[1-9]\d*$/.test(value) && Number(value) <= highest)) {
    return `Enter a whole number from 1 to ${figure(highest)}.`;
  }
  if (type === 'flag' && value !== 'true' && value !== 'false')
    return 'Tick it, or leave it clear.';
  return choices && !Object.hasOwn(choices, value) ? 'Choose one of those offered.' : null;
}

function duplicates(resource: Resource, values: Values, around: Surroundings): Problem[] {
  return resource.fields.filter(isInput).flatMap((field) => {
    const { key, label, unique, warnsOfRepeat } = field;
    const valueIn = (each: Values): string => tidied(field, textOf(each, key)).toLowerCase();
    const value = valueIn(values);
    if (!(unique || warnsOfRepeat) || !value || value === valueIn(around.stored ?? {})) return [];
    const rival = around.others.find((other) => valueIn(other.values) === value);
    if (!rival) return [];
    const message = `“${nameOf(resource, rival.values)}” already has this ${label.toLowerCase()}.`;
    if (unique) return [{ at: key, label, message }];
    return [{ at: key, label, message: `${message} You can still save.`, isWarning: true }];
  });
}

function excesses(resource: Resource, values: Values, { stored, others }: Surroundings): Problem[] {
  return (resource.limits ?? []).flatMap(({ most, what, field = '', counts = () => true }) => {
    const joins = counts(values) && !(stored && counts(stored));
    if (!joins || others.filter((other) => counts(other.values)).length < most) return [];
    const message = `Finesse holds at most ${figure(most)} ${what}. Delete one first.`;
    return [{ at: field, label: '', message }];
  });
}

export function describeProblem({ label, message }: Problem): string {
  return label ? `${label}: ${message}` : message;
}
