import { isDeepStrictEqual } from 'node:util';
import type { BookChanges, ImportReport } from '@common/admin/answers';
import { asContact, isAlike } from '@common/admin/phone-books';
import type { Item } from '@common/admin/resource';
import { isFailure } from '@common/failure';
import type { Contact } from '@common/model/phone';
import { inLatin1, lostInLatin1 } from '../../finesse/admin/contact-upload';
import { finesseRow } from '../../storage/contacts/columns';
import { attempt } from './attempt';
import { compareBooks } from './book-changes';
import type { Resources } from './resources';

const READ_BACK_WAITS_MS = [500, 1_000, 2_000, 4_000, 8_000, 15_000];

export interface Replacement {
  bookId: string;
  before: Item[];
  after: Contact[];
}

/** A file that has been sent. Finishing it can be repeated, in a later session too. */
export class ImportJob {
  /** The book as last read, with our own repairs. Null until it has been seen to change. */
  #held: Contact[] | null = null;

  constructor(
    private readonly replacement: Replacement,
    private readonly sending: Pick<ImportReport, 'backupPath' | 'wasAccepted'>,
  ) {}

  /** Waits for the import to show, puts back what it made question marks, and reads the book back. */
  async finish(resources: Resources, wait: (ms: number) => Promise<void>): Promise<ImportReport> {
    const readBack = await attempt(this.#readBack(resources, wait));
    return {
      ...this.sending,
      sent: this.replacement.after.length,
      isUntouched: readBack.ok && !this.#held,
      garbled: this.#unmended(),
      readBack,
    };
  }

  async #readBack(resources: Resources, wait: (ms: number) => Promise<void>): Promise<BookChanges> {
    const sent = this.replacement.after.map(inLatin1);
    let items: Item[] = [];
    for (const ms of READ_BACK_WAITS_MS) {
      await wait(ms);
      items = await this.#read(resources);
      if (this.#held && isAlike(compareBooks(sent, this.#held.map(inLatin1)))) break;
    }
    if (this.#held) await this.#mend(resources, items, this.#held);
    return compareBooks(this.replacement.after, contactsOf(await this.#read(resources)));
  }

  async #read(resources: Resources): Promise<Item[]> {
    const items = await itemsIn(resources, this.replacement.bookId);
    // The old contacts may read the same as the new, but have other ids.
    if (!isDeepStrictEqual(items, this.replacement.before)) this.#held = contactsOf(items);
    return items;
  }

  /** The contacts that an import alters, less those known to be put right or left out. */
  #unmended(): Contact[] {
    const altered = this.replacement.after.filter((contact) => lostInLatin1(contact).length > 0);
    if (!this.#held) return altered;
    const { removed, changed } = compareBooks(altered, this.#held);
    const missing = new Set([...removed, ...changed.map(({ before }) => before)]);
    const held = new Set(this.#held.map((contact) => JSON.stringify(finesseRow(contact))));
    return altered.filter(
      (contact) => missing.has(contact) && held.has(JSON.stringify(finesseRow(inLatin1(contact)))),
    );
  }

  /** One contact at a time goes as UTF-8. `held` has a contact for each item, and is kept up to date. */
  async #mend(resources: Resources, items: Item[], held: Contact[]): Promise<void> {
    const { bookId } = this.replacement;
    const unmended = this.#unmended();
    for (const [place, { id }] of items.entries()) {
      const at = unmended.findIndex((each) => isDeepStrictEqual(inLatin1(each), held[place]));
      const [contact] = at < 0 ? [] : unmended.splice(at, 1);
      if (!contact) continue;
      try {
        await resources.overwrite({ kind: 'contacts', bookId, id }, { ...contact });
        held[place] = contact;
      } catch (error) {
        // One contact that Finesse refuses is reported, and does not stop the rest.
        if (!isFailure(error, 'refused')) throw error;
      }
    }
  }
}

/** From the XML list, because Finesse's own CSV export loses what is beyond Latin-1. */
export async function itemsIn(resources: Resources, bookId: string): Promise<Item[]> {
  const items = await resources.list({ kind: 'contacts', bookId });
  // So that two readings can be compared, whatever order the server lists in.
  return items.sort((a, b) => a.id.length - b.id.length || (a.id < b.id ? -1 : 1));
}

export function contactsOf(items: Item[]): Contact[] {
  return items.map(({ values }) => asContact(values));
}
