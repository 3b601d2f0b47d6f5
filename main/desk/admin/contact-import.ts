import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { BookChanges, ImportPreview, ImportReport } from '@common/admin/answers';
import { asContact, isAlike, MOST_CONTACTS_IN_ALL, mostContacts } from '@common/admin/phone-books';
import { textOf, type Item } from '@common/admin/resource';
import { FailureError, isFailure, toFailure } from '@common/failure';
import type { CsvFile } from '@common/model/history';
import type { Contact } from '@common/model/phone';
import { inLatin1, lostInLatin1, uploadContacts } from '../../finesse/admin/contact-upload';
import { sleep } from '../../runtime/clock';
import { randomId, type Runtime } from '../../runtime/runtime';
import { readContacts } from '../../storage/contacts/read';
import { contactsCsv } from '../../storage/contacts/write';
import { attempt } from './attempt';
import { compareBooks } from './book-changes';
import type { Resources } from './resources';

const READ_BACK_WAITS_MS = [500, 1_000, 2_000, 4_000, 8_000, 15_000];

interface Previewed {
  previewId: string;
  bookId: string;
  before: Item[];
  after: Contact[];
}

/** An import replaces the whole book, so it is previewed, backed up and then read back. */
export class ContactImport {
  #previewed: Previewed | undefined;

  constructor(
    private readonly resources: Resources,
    private readonly runtime: Runtime,
    private readonly signal: AbortSignal,
  ) {}

  async preview(bookId: string, file: Buffer): Promise<ImportPreview> {
    this.#previewed = undefined;
    const notes: string[] = [];
    const { rows, problems: badRows } = readContacts(file, { note: (note) => notes.push(note) });
    const after = rows.map(({ contact }) => contact);
    const losses = rows.flatMap(({ line, contact }) =>
      lostInLatin1(contact).map((loss) => ({ line, ...loss })),
    );

    const before = await this.#itemsIn(bookId);
    const previewId = randomId(this.runtime.random);
    const previewed = { previewId, bookId, before, after };
    const obstacle = this.#obstacleTo(after) ?? (await this.#lackOfRoom(previewed));
    if (!obstacle) this.#previewed = previewed;
    return {
      previewId,
      ...compareBooks(contactsOf(before), after),
      badRows,
      notes,
      losses,
      obstacle,
    };
  }

  async import(previewId: string, folder: string): Promise<ImportReport> {
    if (this.#previewed?.previewId !== previewId) {
      throw new FailureError('refused', 'This preview is out of date. Choose the file again.');
    }
    const previewed = this.#previewed;
    const { bookId, before, after } = previewed;
    this.#previewed = undefined;
    if (!isDeepStrictEqual(before, await this.#itemsIn(bookId))) {
      const message =
        'Someone has changed this book since the preview, so nothing was imported. Choose the file again.';
      throw new FailureError('refused', message);
    }
    const backupPath = this.#backUp(await this.#fileOf(bookId, before), folder);
    const boundary = `floorwatch${randomId(this.runtime.random)}${randomId(this.runtime.random)}`;
    await uploadContacts(this.resources.rest, bookId, after, boundary).catch((error: unknown) => {
      // Reading back will tell.
      if (isFailure(error, 'unknown-outcome')) return;
      const { kind, message, detail } = toFailure(error);
      const advice = `Check the book. What it held is in ${backupPath}`;
      throw new FailureError(kind, `${message} ${advice}`, { detail });
    });
    const readBack = await attempt(this.#readBack(previewed));
    return { backupPath, sent: after.length, readBack };
  }

  async export(bookId: string): Promise<CsvFile> {
    return this.#fileOf(bookId, await this.#itemsIn(bookId));
  }

  #obstacleTo({ length }: Contact[]): string | null {
    const most = mostContacts(this.resources.site);
    if (length === 0) return 'The file has no contact to import, and would only empty the book.';
    return length > most ? `The file has ${length} contacts, and a book holds ${most}.` : null;
  }

  /** Finesse gives no totals, so the other books are counted, but only while they could matter. */
  async #lackOfRoom({ bookId, before, after }: Previewed): Promise<string | null> {
    if (after.length <= before.length) return null;
    const most = mostContacts(this.resources.site);
    const others = (await this.resources.list({ kind: 'phoneBooks' })).filter(
      ({ id }) => id !== bookId,
    );
    let room = MOST_CONTACTS_IN_ALL - others.length * most;
    for (const { id } of others) {
      if (after.length <= room) break;
      room += most - (await this.#itemsIn(id)).length;
    }
    if (after.length <= room) return null;
    return `The file has ${after.length} contacts. Finesse holds ${MOST_CONTACTS_IN_ALL.toLocaleString('en-GB')} in all, and the other books leave room for ${Math.max(0, room)}.`;
  }

  /** From the XML list, because Finesse's own CSV export loses what is beyond Latin-1. */
  async #itemsIn(bookId: string): Promise<Item[]> {
    const items = await this.resources.list({ kind: 'contacts', bookId });
    // So that two readings can be compared, whatever order the server lists in.
    return items.sort((a, b) => a.id.length - b.id.length || (a.id < b.id ? -1 : 1));
  }

  async #fileOf(bookId: string, items: Item[]): Promise<CsvFile> {
    const { values } = await this.resources.read({ kind: 'phoneBooks', id: bookId });
    // Only letters and digits of the server's name reach a path.
    const words = textOf(values, 'name').match(/[\p{L}\p{N}]+/gu) ?? [];
    const stem = ['phone-book', ...words].join('-').slice(0, 60);
    const time = new Date(this.runtime.clock.now()).toISOString().replace(/[:.]/g, '');
    return { name: `${stem}-${time}.csv`, text: contactsCsv(contactsOf(items)) };
  }

  #backUp({ name, text }: CsvFile, folder: string): string {
    const backups = join(folder, 'phone-book-backups');
    const path = join(backups, name);
    try {
      mkdirSync(backups, { recursive: true, mode: 0o700 });
      writeFileSync(path, text, { flag: 'wx', flush: true });
      return path;
    } catch (error) {
      const message = 'The backup could not be saved, so nothing was imported.';
      throw new FailureError('refused', message, { detail: (error as Error).message });
    }
  }

  /** Resolves to the book once it holds what was sent, or as it is when the wait runs out. */
  async #arrival({ bookId, before, after }: Previewed): Promise<Item[]> {
    const sent = after.map(inLatin1);
    let items = before;
    for (const ms of READ_BACK_WAITS_MS) {
      await sleep(this.runtime.clock, ms, this.signal);
      items = await this.#itemsIn(bookId);
      // The old contacts may read the same as the new, but have other ids.
      const isReplaced = !isDeepStrictEqual(items, before);
      if (isReplaced && isAlike(compareBooks(sent, contactsOf(items)))) break;
    }
    return items;
  }

  /** One contact at a time goes as UTF-8, so what the import made question marks can be put back. */
  async #mend({ bookId, after }: Previewed, items: Item[]): Promise<void> {
    const maimed = after.filter((contact) => lostInLatin1(contact).length > 0);
    for (const { id, values } of items) {
      const at = maimed.findIndex((each) => isDeepStrictEqual(inLatin1(each), asContact(values)));
      if (at < 0) continue;
      const [contact] = maimed.splice(at, 1);
      await this.resources
        .overwrite({ kind: 'contacts', bookId, id }, { ...contact })
        .catch((error: unknown) => {
          // Reading back will tell.
          if (!isFailure(error, 'refused')) throw error;
        });
    }
  }

  async #readBack(previewed: Previewed): Promise<BookChanges> {
    await this.#mend(previewed, await this.#arrival(previewed));
    return compareBooks(previewed.after, contactsOf(await this.#itemsIn(previewed.bookId)));
  }
}

function contactsOf(items: Item[]): Contact[] {
  return items.map(({ values }) => asContact(values));
}
