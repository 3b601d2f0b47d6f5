import type { Element } from 'ltx';
import { CONTROL_CHARACTERS } from '../wire/xml';
import { invalidInput, parameterMissing } from './api-error';
import { oneOf } from './route';

/**
 * Reads and checks the fields of an element. Where a tag is repeated, the last one counts. `kept`
 * is what a field stays as when an update leaves it out.
 */
export class Form {
  constructor(readonly element: Element) {}

  has(field: string): boolean {
    return this.element.getChild(field) !== undefined;
  }

  child(field: string): Form | undefined {
    return this.children(field).at(-1);
  }

  requiredChild(field: string): Form {
    const child = this.child(field);
    if (!child) throw parameterMissing(field);
    return child;
  }

  children(field: string, most = Infinity): Form[] {
    const elements = this.element.getChildren(field);
    if (elements.length > most) throw invalidInput(field, `is given more than ${most} times`);
    return elements.map((element) => new Form(element));
  }

  optional(field: string, longest = Infinity, kept = ''): string {
    const value = this.child(field)?.element.getText().trim() ?? kept;
    if (value.length > longest) throw invalidInput(field, `is over ${longest} characters`);
    if (value.search(CONTROL_CHARACTERS) >= 0) throw invalidInput(field, 'has a control character');
    return value;
  }

  required(field: string, longest = Infinity, kept?: string): string {
    const value = this.optional(field, longest, kept);
    if (!value) throw parameterMissing(field);
    return value;
  }

  oneOf<T extends string>(field: string, allowed: readonly T[], kept?: T): T {
    return oneOf(allowed, field, this.required(field, Infinity, kept));
  }

  flag(field: string, kept?: boolean): boolean {
    return this.oneOf(field, ['true', 'false'], kept?.toString()) === 'true';
  }

  /** A whole number from 1, without its leading zeros. */
  number(field: string, max: number, kept?: string): string {
    const digits = this.required(field, Infinity, kept);
    const value = /^\d+$/.test(digits) ? Number(digits) : 0;
    if (value < 1 || value > max) throw invalidInput(field, `is not from 1 to ${max}`);
    return String(value);
  }

  /** An update has to change something. */
  needsAnyOf(...fields: string[]): void {
    if (!fields.some((field) => this.has(field))) throw parameterMissing(fields.join(', '));
  }
}
