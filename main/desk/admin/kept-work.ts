import type { ImportReport } from '@common/admin/answers';
import type { Draft, ImportLabel, Kept, Place } from '@common/admin/kept';
import { isSame, keyOf, type Field, type Target, type Values } from '@common/admin/resource';
import type { ImportJob } from './import-job';

/** An item that was sent to Finesse with no answer. */
export interface UnansweredCreate {
  body: string;
  values: Values;
  /** The items that were there before. */
  knownIds: Set<string>;
}

export interface KeptImport extends ImportLabel {
  job: Promise<ImportJob>;
  report: Promise<ImportReport>;
}

/** One administrator's unfinished work. It is held in memory only, and outlasts a window and a session. */
export class KeptWork {
  place: Place | null = null;
  lastImport: KeptImport | null = null;
  /** By collection. */
  readonly unansweredCreates = new Map<string, UnansweredCreate>();
  /** By item. */
  readonly unansweredDeletes = new Set<string>();
  readonly #drafts = new Map<string, Draft>();

  get summary(): Kept {
    const last = this.lastImport;
    return {
      drafts: [...this.#drafts.values()],
      place: this.place,
      lastImport: last && { bookName: last.bookName, fileName: last.fileName },
    };
  }

  get hasDrafts(): boolean {
    return this.#drafts.size > 0;
  }

  /** A password is left out. */
  keepDraft({ target, changes, seen }: Draft, fields: Field[]): void {
    const isSecret = (key: string): boolean =>
      fields.some((field) => field.key === key && field.type === 'secret');
    this.#keep({ target, changes: without(changes, isSecret), seen: without(seen, isSecret) });
  }

  /** The window does this too, but may have been reloaded while the save was under way. */
  dropSaved(target: Target, saved: Values, id: string): void {
    const draft = this.#drafts.get(keyOf(target));
    if (!draft) return;
    this.dropDraft(target);
    const changes = without(draft.changes, (key) => isSame(draft.changes[key], saved[key]));
    this.#keep({ target: { ...target, id: id || undefined }, changes, seen: {} });
    if (this.place?.opened[keyOf(target)] === '') this.place.opened[keyOf(target)] = id;
  }

  dropDraft(target: Target): void {
    this.#drafts.delete(keyOf(target));
  }

  #keep(draft: Draft): void {
    if (Object.keys(draft.changes).length) this.#drafts.set(keyOf(draft.target), draft);
    else this.dropDraft(draft.target);
  }
}

function without(values: Values, isLeftOut: (key: string) => boolean): Values {
  return Object.fromEntries(Object.entries(values).filter(([key]) => !isLeftOut(key)));
}
