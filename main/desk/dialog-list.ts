import type { Dialog } from '@common/model/dialog';
import { Freshness } from './freshness';
import type { Table } from './store';
import { Survivors } from './survivors';

/** `received` is a dialog as the server sent it, and `shown` has what a failover lost put back. */
export interface DialogRules {
  serverNow(): number;
  /** A time that never moves backwards while the dialog lasts. */
  changeTime(dialog: Dialog): number | null;
  isVisible(dialog: Dialog): boolean;
  changed?(shown: Dialog, received: Dialog): void;
  /** With the server's last word on it, unless a read simply did not list it. */
  ended(shown: Dialog, received: Dialog): void;
}

/** Keeps a table of dialogs, calls or tasks, in step with events and reads. */
export class DialogList {
  readonly survivors = new Survivors();
  readonly #freshness = new Freshness();
  /** What made these invisible can be lost in a failover. */
  readonly #hidden = new Set<string>();

  constructor(
    private readonly table: Table<Dialog>,
    private readonly rules: DialogRules,
  ) {}

  /** Call on each new link, before its first read. */
  relink(): void {
    this.#freshness.reset();
    this.survivors.reset(this.table.all());
  }

  /** A DELETE can show any state, even ALERTING; a POST can come twice. */
  apply(event: string, dialogs: Dialog[]): void {
    for (const dialog of dialogs) {
      if (event === 'DELETE') {
        this.#freshness.admitEvent(dialog.id);
        this.#hidden.delete(dialog.id);
        this.#remove(dialog);
      } else if (this.#freshness.admitEvent(dialog.id, this.rules.changeTime(dialog))) {
        this.#put(dialog);
      }
    }
  }

  /** `covers` says which of the known dialogs this read would list if they still existed. */
  async read(
    get: () => Promise<Dialog[]>,
    covers: (known: Dialog) => boolean = () => true,
  ): Promise<void> {
    const begun = this.#freshness.beginRead();
    const askedAt = this.rules.serverNow();
    const dialogs = await get();
    for (const known of this.table.all()) {
      const isGone = covers(known) && !dialogs.some(({ id }) => id === known.id);
      if (!isGone || !this.#freshness.admitRead(known.id, begun)) continue;
      // Dated, so that a late event from while it lasted cannot bring it back.
      this.#freshness.admitRead(known.id, begun, askedAt);
      this.#remove(known);
    }
    for (const dialog of dialogs) {
      const time = this.rules.changeTime(dialog);
      if (this.#freshness.admitRead(dialog.id, begun, time)) this.#put(dialog);
    }
  }

  #put(dialog: Dialog): void {
    const shown = this.survivors.restore(dialog);
    if (!this.rules.isVisible(shown)) this.#hidden.add(dialog.id);
    if (this.#hidden.has(dialog.id)) return;
    this.table.put(shown);
    this.rules.changed?.(shown, dialog);
  }

  #remove(dialog: Dialog): void {
    if (!this.table.get(dialog.id)) return;
    this.table.remove(dialog.id);
    this.rules.ended(this.survivors.restore(dialog), dialog);
  }
}
