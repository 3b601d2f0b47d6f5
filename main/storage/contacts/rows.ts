// From the cells of one row to its contacts, or to what is wrong with it.
import type { Contact } from '@common/model/phone';
import type { Layout } from './layout';

export interface ContactRow {
  line: number;
  contact: Contact;
}

export interface ContactProblem {
  line: number;
  cause: string;
}

export type Finding = ContactRow | ContactProblem;
export type Note = (message: string) => void;

const LIMITS: [field: keyof Contact, name: string, characters: number][] = [
  ['firstName', 'first name', 128],
  ['lastName', 'last name', 128],
  ['phoneNumber', 'phone number', 32],
  ['description', 'note', 128],
];

/** What a spreadsheet leaves of a phone number that it took for something else. */
const MANGLED: [form: RegExp, into: string][] = [
  [/^[+-]?\d+([.,]\d+)?E[+-]?\d+$/i, 'scientific notation'],
  [/^\d+[.,]00?$|^\d{1,3}(,\d{3}){2,}(\.\d+)?$/, 'an amount'],
  [/^-\d+$/, 'the result of a subtraction'],
  [/^=/, 'a formula'],
  [/^(#[A-Z][A-Z/0]+[!?]?|#{3,})$/, 'an error'],
  [/^\d\d?\/\d\d?\/(19|20)\d\d$|^\d\d?-\p{L}{3}(-\d+)?$|^\p{L}{3}-\d\d$/u, 'a date'],
];

export function contactsOf(line: number, cells: string[], layout: Layout): Finding[] {
  const at = (index?: number): string => (index === undefined ? '' : (cells[index] ?? ''));
  const lastName = at(layout.lastName);
  const otherName = lastName ? '' : (layout.otherNames.map(at).find(Boolean) ?? '');
  const firstName = at(layout.firstName) || otherName;
  const filled = layout.numbers.filter(at);
  if (!filled.length) return [{ line, cause: 'There is no phone number.' }];

  return filled.map((index) => {
    // The heading tells one person's numbers apart.
    const kind = filled.length > 1 ? layout.headings[index] : '';
    const description = [kind, at(layout.description)].filter(Boolean).join(': ');
    const phoneNumber = plainNumber(at(index));
    const contact = { firstName, lastName, phoneNumber, description };
    const cause = whyOverLimit(contact) ?? whyNotANumber(phoneNumber) ?? whyNotText(contact);
    return cause ? { line, cause } : { line, contact };
  });
}

/** Without the apostrophe that keeps it text in a spreadsheet, or the marks that pasting brings. */
function plainNumber(cell: string): string {
  return cell
    .replace(/\p{Cf}/gu, '')
    .replace(/^['’]/, '')
    .trim();
}

export function whyOverLimit(contact: Contact): string | null {
  for (const [field, name, limit] of LIMITS) {
    const { length } = contact[field];
    if (length > limit) return `The ${name} has ${length} characters, and Finesse takes ${limit}.`;
  }
  return null;
}

function whyNotANumber(number: string): string | null {
  const into = MANGLED.find(([form]) => form.test(number))?.[1];
  if (into)
    return `A spreadsheet has turned the number into ${into}, “${number}”. Format the column as text, and enter the number again.`;
  if (/\n|:::/.test(number)) return 'There are several numbers in one cell. Give each a row.';
  return /[\p{Nd}@]/u.test(number) ? null : `“${number}” is not a phone number.`;
}

function whyNotText(contact: Contact): string | null {
  const hasControl = /[^\P{Cc}\t\n]/u.test(Object.values(contact).join(''));
  return hasControl ? 'There is a control character, which Finesse cannot store.' : null;
}

/** Line ends, spaces and accents in one form, and no padding. */
export function tidy(value: string): string {
  return value
    .replace(/\r\n?/g, '\n')
    .replace(/\p{Zs}/gu, ' ')
    .normalize()
    .trim();
}

export function noteLeftOut(headings: Set<string>, note: Note): void {
  if (!headings.size) return;
  const named = [...headings].slice(0, 8).map((heading) => `“${heading.slice(0, 40)}”`);
  const more = headings.size - named.length;
  note(
    `Left out, as Finesse has no such field: ${named.join(', ')}${more ? ` and ${more} more` : ''}.`,
  );
}
