import { EventEmitter, once } from 'node:events';
import type { Pop } from '../../desk/workflows/pops';

const BLOCKED =
  'The browser blocked it. Allow pop-ups for Floorwatch’s address, and pages will open by themselves.';

/** `gone` means that the tab closed or reloaded before it answered. */
export type PopOutcome = 'opened' | 'blocked' | 'gone';

export interface PopTab {
  open(pop: Pop): Promise<PopOutcome>;
}

/** Has one tab open each pop, and keeps the pop while there is none, as during a reload. */
export class PopTabs {
  /** The last is the likeliest to be in use. */
  #tabs: PopTab[] = [];
  readonly #events = new EventEmitter<{ added: [] }>().setMaxListeners(0);

  prefer(tab: PopTab): void {
    this.remove(tab);
    this.#tabs.push(tab);
    this.#events.emit('added');
  }

  remove(tab: PopTab): void {
    this.#tabs = this.#tabs.filter((each) => each !== tab);
  }

  async open(pop: Pop, signal: AbortSignal): Promise<void> {
    for (;;) {
      const tab = this.#tabs.at(-1);
      const outcome = await (tab?.open(pop) ?? once(this.#events, 'added', { signal }));
      if (outcome === 'opened') return;
      if (outcome === 'blocked') throw new Error(BLOCKED);
      signal.throwIfAborted();
    }
  }
}
