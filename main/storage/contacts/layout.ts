import { unreadable } from '../text';
import { meaningOf, plain, type Meaning } from './columns';

/** Which cell of a row holds what. */
export interface Layout {
  headings: string[];
  firstName?: number;
  lastName?: number;
  /** The first of these that is filled names a contact who has no first or last name. */
  otherNames: number[];
  description?: number;
  /** Each that is filled makes a contact. */
  numbers: number[];
}

const FINESSE_WORDS = ['firstname', 'lastname', 'phonenumber', 'notes', 'description'];

export function layoutOf(headings: string[], line: number): Layout {
  const meanings = headings.map(meaningOf);
  const all = (meaning: Meaning): number[] =>
    meanings.flatMap((each, index) => (each === meaning ? [index] : []));
  const wordAt = (index: number): string => plain(headings[index] ?? '');

  /** Of several columns that mean the same, only one in Finesse's own word can be preferred. */
  function one(meaning: Meaning): number | undefined {
    const found = all(meaning);
    const best = FINESSE_WORDS.find((word) => found.some((index) => wordAt(index) === word));
    const [chosen, rival] = best ? found.filter((index) => wordAt(index) === best) : found;
    if (chosen === undefined || rival === undefined) return chosen;
    throw unreadable(
      `on line ${line}, “${headings[chosen]}” and “${headings[rival]}” mean the same; remove or rename one`,
    );
  }

  function numbers(): number[] {
    const main = one('phoneNumber');
    if (main !== undefined && wordAt(main) === 'phonenumber') return [main];
    const phones = [...all('phoneNumber'), ...all('kindOfPhone')];
    return phones.length ? phones : [one('bareNumber')].filter((index) => index !== undefined);
  }

  const [first, last] = [one('firstName'), one('lastName')];
  return {
    headings,
    firstName: first ?? one('name'),
    lastName: last ?? (first === undefined ? undefined : one('name')),
    otherNames: [...all('name'), ...all('fullName'), ...all('company')],
    description: one('description'),
    numbers: numbers(),
  };
}

/** The headings of the filled cells that no contact takes. */
export function leftOut(layout: Layout, cells: string[]): string[] {
  const { headings, firstName, lastName, otherNames, description, numbers } = layout;
  const used = [firstName, lastName, description, ...otherNames, ...numbers];
  return cells.flatMap((cell, index) =>
    cell && !used.includes(index) ? [headings[index] || `column ${index + 1}`] : [],
  );
}
