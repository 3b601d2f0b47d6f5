import type { FrameStart } from '@common/gadget-frame';
import { StoredItems, type StorageArea, type StorageChange } from '@common/gadget-storage';
import { GadgetData, openGadgetData, type GadgetDataOwner } from '../../storage/gadget-data';

/** The `localStorage` of one user's gadgets on one server. With no folder, none is saved. */
export class LocalStorages {
  readonly #opened = new Map<string, Promise<GadgetData>>();

  constructor(
    private readonly folder: string | undefined,
    private readonly owner: Omit<GadgetDataOwner, 'gadget'>,
  ) {}

  /** A gadget is known by its file, so a change of its parameters loses nothing. */
  of(address: string): Promise<GadgetData> {
    const gadget = address.replace(/[?#].*/s, '');
    const data = this.#opened.get(gadget) ?? this.#open(gadget);
    this.#opened.set(gadget, data);
    return data;
  }

  async #open(gadget: string): Promise<GadgetData> {
    return this.folder ? openGadgetData(this.folder, { ...this.owner, gadget }) : new GadgetData();
  }
}

/** What one gadget has stored, which outlasts its frame. */
export class GadgetStorage {
  readonly #areas: Record<StorageArea, StoredItems>;

  constructor(
    private readonly local: GadgetData,
    private readonly log: (text: string) => void,
  ) {
    this.#areas = {
      local: local.items,
      session: new StoredItems(),
      preferences: new StoredItems(),
    };
    if (local.problem) log(local.problem);
  }

  get contents(): FrameStart['stored'] {
    const { local, session, preferences } = this.#areas;
    return { local: local.entries, session: session.entries, preferences: preferences.entries };
  }

  change(area: StorageArea, changes: StorageChange[]): void {
    // Removals go first, as they may be what makes room.
    const ordered = changes.toSorted(([, a], [, b]) => (a?.length ?? -1) - (b?.length ?? -1));
    const refused = ordered.filter((change) => !this.#areas[area].change(change));
    if (refused.length > 0) this.log('Its storage is full, so a value was not kept.');
    if (area !== 'local') return;
    this.local.save().catch((error: Error) => this.log(`Its data was not saved: ${error.message}`));
  }
}
