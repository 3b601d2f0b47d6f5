import { FailureError } from '@common/failure';
import { merge } from '@common/merge';
import { isPopHost } from '@common/pop-hosts';
import { refuseIfLocked } from '../../storage/managed-settings';
import type { SettingsStore } from '../../storage/settings';
import type { Store } from '../store';
import { setWorkstation } from '../workstation/state';

/** Keeps `pops.allowedHosts`, of the policy and of the settings, in the state. */
export class PopHosts {
  constructor(
    private readonly settings: SettingsStore,
    private readonly store: Store,
  ) {
    this.#publish();
  }

  async set(allowedHosts: string[]): Promise<void> {
    refuseIfLocked(this.settings, 'pops');
    const faulty = allowedHosts.find((entry) => !isPopHost(entry));
    if (faulty !== undefined) {
      const message = `“${faulty}” is not a host, such as crm.example.com or *.example.com.`;
      throw new FailureError('invalid-input', message);
    }
    const shown = this.store.values.workstation.popHosts.own;
    const saved = this.settings.edit(({ pops }) => ({
      pops: { allowedHosts: merge(shown, allowedHosts, pops.allowedHosts) },
    }));
    this.#publish();
    await saved;
  }

  #publish(): void {
    const { current, locked, presetPopHosts: preset = [] } = this.settings;
    const own = locked.includes('pops') ? [] : current.pops.allowedHosts;
    setWorkstation(this.store, { popHosts: { preset, own } });
  }
}

export function allowedPopHosts(store: Store): string[] {
  const { preset, own } = store.values.workstation.popHosts;
  return [...preset, ...own];
}
