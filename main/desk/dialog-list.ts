import type { Dialog } from '@common/model/dialog';
import { Freshness } from './freshness';
import type { Table } from './store';

export interface DialogRules {
  /** A time that never moves backwards while the dialog lasts. */
  changeTime(dialog: Dialog): number | null;
  isVisible(dialog: Dialog): boolean;
  /** `received` is the dialog as the server sent it, and `shown` has what a failover lost put back. */
  changed?(shown: Dialog, received: Dialog): void;
  /** With the server's last word on it, unless it simply was not there on a reload. */
  ended(dialog: Dialog): void;
}

/** Keeps a table of dialogs, calls or tasks, in step with events and reads. */
export class DialogList {
  readonly #freshness = new Freshness();
  /** Dialogs that lived through a reconnect, whose variables the server may have lost. */
  #survivors = new Set<string>();

  constructor(
    private readonly table: Table<Dialog>,
    private readonly rules: DialogRules,
  ) {}

  /** Call on each new link, before its first read. */
  relink(): void {
    this.#freshness.reset();
    this.#survivors = new Set(this.table.all().map(({ id }) => id));
  }

  /** A DELETE can show any state, even ALERTING; a POST can come twice. */
  apply(event: string, dialogs: Dialog[]): void {
    for (const dialog of dialogs) {
      if (event === 'DELETE') {
        this.#freshness.admitEvent(dialog.id);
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
    const dialogs = await get();
    for (const known of this.table.all()) {
      const isGone = covers(known) && !dialogs.some(({ id }) => id === known.id);
      if (isGone && this.#freshness.admitRead(known.id, begun)) this.#remove(known);
    }
    for (const dialog of dialogs) {
      const time = this.rules.changeTime(dialog);
      if (this.#freshness.admitRead(dialog.id, begun, time)) this.#put(dialog);
    }
  }

  #put(dialog: Dialog): void {
    const shown = this.#whole(dialog);
    if (!this.rules.isVisible(shown)) return;
    this.table.put(shown);
    this.rules.changed?.(shown, dialog);
  }

  #remove(dialog: Dialog): void {
    if (!this.table.get(dialog.id)) return;
    const last = this.#whole(dialog);
    this.table.remove(dialog.id);
    this.rules.ended(last);
  }

  /** After a failover a call can come back with blank variables, and on CCX with no call type. */
  #whole(dialog: Dialog): Dialog {
    const known = this.#survivors.has(dialog.id) && this.table.get(dialog.id);
    if (!known) return dialog;
    const callType = dialog.callType || known.callType;
    const sent = dialog.variables.filter(({ value }) => value);
    const hasLostThem = known.variablesAreLastKnown || !sent.length;
    const lost = known.variables.filter(
      (old) => old.value && !sent.some((v) => v.name === old.name),
    );
    if (!hasLostThem || !lost.length) return { ...dialog, callType };
    // What has been written since is the server's again, and is kept beside the rest.
    const values = new Map([...known.variables, ...sent].map(({ name, value }) => [name, value]));
    const variables = [...values].map(([name, value]) => ({ name, value }));
    return { ...dialog, callType, variables, variablesAreLastKnown: true };
  }
}
