import type { DiallingSettings } from '@common/phone-commands';
import type { SettingsStore } from '../../storage/settings';
import type { Store } from '../store';

/** Keeps the `dialling` settings in the state. They belong to the computer, and not to a user. */
export class Dialling {
  constructor(
    private readonly settings: SettingsStore,
    private readonly store: Store,
  ) {
    store.set({ dialling: settings.current.dialling });
  }

  async set(dialling: DiallingSettings): Promise<void> {
    const saved = this.settings.update({ dialling });
    this.store.set({ dialling });
    await saved;
  }
}
