import { isDeepStrictEqual } from 'node:util';
import type { ImportPreview, ImportReport } from '@common/admin/answers';
import type { ImportLabel } from '@common/admin/kept';
import { MOST_CONTACTS_IN_ALL, mostContacts, problemWithNumber } from '@common/admin/phone-books';
import { textOf, type Item } from '@common/admin/resource';
import { FailureError, isFailure, toFailure } from '@common/failure';
import type { CsvFile } from '@common/model/history';
import { lostInLatin1, uploadContacts } from '../../finesse/admin/contact-upload';
import { sleep } from '../../runtime/clock';
import { randomId, type Runtime } from '../../runtime/runtime';
import { readContacts } from '../../storage/contacts/read';
import { contactsCsv } from '../../storage/contacts/write';
import { backUp, isBackup } from './book-backups';
import { compareBooks } from './book-changes';
import { contactsOf, ImportJob, itemsIn, type Replacement } from './import-job';
import type { KeptImport } from './kept-work';
import type { Resources } from './resources';

interface Previewed extends Replacement, ImportLabel {
  previewId: string;
}

interface ChosenFile {
  name: string;
  bytes: Buffer;
}

/** An import replaces the whole book, so it is previewed, backed up and then read back. */
export class ContactImport {
  #previewed: Previewed | undefined;
  #underWay = 0;

  constructor(
    private readonly resources: Resources,
    private readonly runtime: Runtime,
    private readonly signal: AbortSignal,
  ) {}

  async preview(bookId: string, file: ChosenFile, folder: string): Promise<ImportPreview> {
    this.#previewed = undefined;
    const notes: string[] = [];
    const { rows, problems } = readContacts(file.bytes, { note: (note) => notes.push(note) });
    const before = await itemsIn(this.resources, bookId);

    // As in the form, what Finesse holds or has held stands, so that a backup comes back whole.
    const held = new Set(contactsOf(before).map(({ phoneNumber }) => phoneNumber));
    const isRestore = isBackup(file.name, file.bytes, folder);
    const checked = rows.map(({ line, contact }) => {
      const stands = isRestore || held.has(contact.phoneNumber);
      return { line, contact, cause: stands ? null : problemWithNumber(contact.phoneNumber) };
    });
    const good = checked.filter(({ cause }) => !cause);
    const badRows = [...problems, ...checked]
      .flatMap(({ line, cause }) => (cause ? [{ line, cause }] : []))
      .sort((a, b) => a.line - b.line);
    const after = good.map(({ contact }) => contact);
    const losses = good.flatMap(({ line, contact }) =>
      lostInLatin1(contact).map((loss) => ({ line, ...loss })),
    );

    const previewId = randomId(this.runtime.random);
    const bookName = await this.#nameOf(bookId);
    const previewed = { previewId, bookId, bookName, fileName: file.name, before, after };
    const obstacle =
      this.#obstacleTo(after.length, badRows.length) ?? (await this.#lackOfRoom(previewed));
    if (!obstacle) this.#previewed = previewed;
    const empties = !obstacle && !after.length;
    const changes = compareBooks(contactsOf(before), after);
    return { previewId, ...changes, badRows, notes, losses, obstacle, empties };
  }

  import(previewId: string, folder: string): Promise<ImportReport> {
    const previewed = this.#previewed;
    if (previewed?.previewId !== previewId) {
      throw new FailureError('refused', 'This preview is out of date. Choose the file again.');
    }
    this.#previewed = undefined;
    const { bookName, fileName } = previewed;
    const job = this.#send(previewed, folder);
    const report = this.#finish(job);
    this.resources.kept.lastImport = { bookName, fileName, job, report };
    return report;
  }

  get isUnderWay(): boolean {
    return this.#underWay > 0;
  }

  get report(): Promise<ImportReport> {
    return this.#last.report;
  }

  finishAgain(): Promise<ImportReport> {
    const last = this.#last;
    return (last.report = last.report.then(() => this.#finish(last.job)));
  }

  async export(bookId: string): Promise<CsvFile> {
    return this.#fileOf(await this.#nameOf(bookId), await itemsIn(this.resources, bookId));
  }

  get #last(): KeptImport {
    const { lastImport } = this.resources.kept;
    if (lastImport) return lastImport;
    throw new FailureError('not-found', 'This import’s report has been closed.');
  }

  async #send(previewed: Previewed, folder: string): Promise<ImportJob> {
    const { bookId, bookName, before } = previewed;
    if (!isDeepStrictEqual(before, await itemsIn(this.resources, bookId))) {
      const message =
        'Someone has changed this book since the preview, so nothing was imported. Choose the file again.';
      throw new FailureError('refused', message);
    }
    const backupPath = backUp(this.#fileOf(bookName, before), folder);
    try {
      await this.#replace(previewed);
      return new ImportJob(previewed, { backupPath, wasAccepted: true });
    } catch (error) {
      if (isFailure(error, 'unknown-outcome', 'cancelled')) {
        return new ImportJob(previewed, { backupPath, wasAccepted: false });
      }
      const { kind, message, detail } = toFailure(error);
      const advice = `Check the book. What it held is in ${backupPath}`;
      throw new FailureError(kind, `${message} ${advice}`, { detail });
    }
  }

  async #replace({ bookId, before, after }: Replacement): Promise<void> {
    const { resources, runtime } = this;
    if (after.length) {
      const boundary = `floorwatch${randomId(runtime.random)}${randomId(runtime.random)}`;
      return uploadContacts(resources.rest, bookId, after, boundary);
    }
    // Finesse is not known to accept a file with no contacts.
    for (const { id } of before) await resources.delete({ kind: 'contacts', bookId, id });
  }

  async #finish(job: Promise<ImportJob>): Promise<ImportReport> {
    this.#underWay++;
    try {
      return await (
        await job
      ).finish(this.resources, (ms) => sleep(this.runtime.clock, ms, this.signal));
    } finally {
      this.#underWay--;
    }
  }

  #obstacleTo(good: number, bad: number): string | null {
    const most = mostContacts(this.resources.site);
    if (!good && bad) return 'The file has no good row, and would only empty the book.';
    return good > most ? `The file has ${good} contacts, and a book holds ${most}.` : null;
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
      room += most - (await itemsIn(this.resources, id)).length;
    }
    if (after.length <= room) return null;
    return `The file has ${after.length} contacts. Finesse holds ${MOST_CONTACTS_IN_ALL.toLocaleString('en-GB')} in all, and the other books leave room for ${Math.max(0, room)}.`;
  }

  async #nameOf(bookId: string): Promise<string> {
    return textOf((await this.resources.read({ kind: 'phoneBooks', id: bookId })).values, 'name');
  }

  #fileOf(bookName: string, items: Item[]): CsvFile {
    // Only letters and digits of the server's name reach a path.
    const words = bookName.match(/[\p{L}\p{N}]+/gu) ?? [];
    const stem = ['phone-book', ...words].join('-').slice(0, 60);
    const time = new Date(this.runtime.clock.now()).toISOString().replace(/[:.]/g, '');
    return { name: `${stem}-${time}.csv`, text: contactsCsv(contactsOf(items)) };
  }
}
