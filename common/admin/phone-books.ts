import type { Contact } from '../model/phone';
import { readNumber } from '../phone-number';
import type { BookChanges } from './answers';
import { textOf, type Resource, type Site, type Values } from './resource';

/** All that a window sends of a file: enough for main to see that it is too large, and say so. */
export const MAX_UPLOAD_BYTES = 6 * 1024 * 1024;

const isGlobal = (values: Values): boolean => values.type === 'GLOBAL';
const REACH = { GLOBAL: 'Every team', TEAM: 'Assigned teams' };

export const PHONE_BOOKS: Resource = {
  title: 'Phone books',
  noun: 'phone book',
  about: 'The directories that agents dial from.',
  shape: 'list',
  fields: [
    { key: 'name', label: 'Name', type: 'text', required: true, unique: true, characters: 64 },
    {
      key: 'type',
      label: 'Who has it',
      type: 'choice',
      required: true,
      narrow: true,
      initial: 'GLOBAL',
      choices: REACH,
    },
  ],
  limits: [
    { most: 10, what: 'phone books for every team', field: 'type', counts: isGlobal },
    {
      most: 300,
      what: 'phone books for assigned teams',
      field: 'type',
      counts: (values) => !isGlobal(values),
    },
  ],
  summaryOf: (values) => (isGlobal(values) ? REACH.GLOBAL : REACH.TEAM),
  isGlobal,
};

export const MOST_CONTACTS_IN_ALL = 50_000;

export function mostContacts({ isRecent }: Site): number {
  return isRecent ? 6000 : 1500;
}

/** Digits with a remark after them, as in “0142 (office)”, pass, because a person can still use them. */
export function problemWithNumber(number: string): string | null {
  const isNumber = readNumber(number) || /^\P{L}*\p{Nd}/u.test(number);
  return isNumber ? null : `“${number}” is not a phone number.`;
}

function doubtAboutNumber(number: string): string | null {
  return readNumber(number)
    ? null
    : 'Agents cannot dial this as it is written. Put remarks in Notes.';
}

export function contacts(site: Site): Resource {
  return {
    title: 'Contacts',
    noun: 'contact',
    about: 'One book’s numbers.',
    shape: 'list',
    fields: [
      { key: 'firstName', label: 'First name', type: 'text', characters: 128, narrow: true },
      { key: 'lastName', label: 'Last name', type: 'text', characters: 128, narrow: true },
      {
        key: 'phoneNumber',
        label: 'Number',
        type: 'text',
        required: true,
        warnsOfRepeat: true,
        characters: 32,
        checkNew: problemWithNumber,
        warn: doubtAboutNumber,
      },
      { key: 'description', label: 'Notes', type: 'text', characters: 128 },
    ],
    limits: [{ most: mostContacts(site), what: 'contacts in a book' }],
    nameOf: (values) => contactName(asContact(values)) || textOf(values, 'phoneNumber'),
    summaryOf: (values) => [values.phoneNumber, values.description].filter(Boolean).join(' · '),
  };
}

export function asContact(values: Values): Contact {
  return {
    firstName: textOf(values, 'firstName'),
    lastName: textOf(values, 'lastName'),
    phoneNumber: textOf(values, 'phoneNumber'),
    description: textOf(values, 'description'),
  };
}

export function contactName({ firstName, lastName }: Contact): string {
  return `${firstName} ${lastName}`.trim();
}

/** Finesse's import leaves a question mark for each letter beyond Latin-1. */
export function looksGarbled(contact: Contact): boolean {
  return contactName(contact).includes('?') || contact.description.includes('??');
}

export function isAlike({ added, changed, removed }: BookChanges): boolean {
  return added.length + changed.length + removed.length === 0;
}
