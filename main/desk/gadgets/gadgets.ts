import { merge } from '@common/merge';
import { NO_GADGET_SETTINGS, type GadgetSettings } from '@common/model/gadget';
import { waryDialer } from '../../net/own-ports';
import { unlessAborted } from '../../runtime/clock';
import type { Runtime } from '../../runtime/runtime';
import { Scope } from '../../runtime/scope';
import type { SettingsStore } from '../../storage/settings';
import type { Desk } from '../desk';
import { offline } from '../pending-commands';
import type { Shift } from '../shift';
import { chooseLayout } from './choose-layout';
import { Container } from './container';
import { readLocale, type Locale } from './preferences';
import { LocalStorages } from './storage';

/** What a host supplies so that gadgets can run. */
export interface GadgetServices {
  runtime: Runtime;
  settings: SettingsStore;
  /** The script that runs in a gadget's frame before the gadget's own. */
  shim(): Promise<string>;
  /** Sends what frames load by themselves through this proxy. Absent where a browser decides. */
  routeFrames?(proxy: URL | undefined): Promise<void>;
}

/** The gadgets of one session: their settings, and the container that those lead to. */
export class Gadgets {
  container: Container | undefined;
  readonly #session = new Scope();
  readonly #shift: Shift;
  readonly #locale: Locale;
  #layout = new Scope();
  #localStorages: LocalStorages | undefined;

  constructor(
    private readonly desk: Desk,
    private readonly services: GadgetServices,
    localeTag: string,
    private readonly folder: string,
  ) {
    const { store, shift } = desk;
    if (!shift || store.values.session.phase !== 'signed-in') throw offline();
    this.#shift = shift;
    this.#locale = readLocale(localeTag);
    store.watch(this.#session.signal, ['session'], () => this.#session.close());
    // A real CRM's gadget has no business with the demo's calls.
    this.#restart(store.values.demo ? NO_GADGET_SETTINGS : services.settings.current.gadgets);
  }

  get isOver(): boolean {
    return this.#session.closed;
  }

  /** In the demo, a change lasts only as long as the demo. */
  async change(change: Partial<GadgetSettings>): Promise<void> {
    const { gadgetSettings, demo } = this.desk.store.values;
    const gadgets = { ...gadgetSettings, ...change };
    this.#restart(gadgets);
    if (demo) return;
    await this.services.settings.edit((latest) => ({
      gadgets: merge(gadgetSettings, gadgets, latest.gadgets),
    }));
  }

  #restart(gadgetSettings: GadgetSettings): void {
    this.#layout.close();
    const { signal } = (this.#layout = new Scope(this.#session.signal));
    this.container = undefined;
    this.desk.store.set({ gadgetSettings });
    this.#start(gadgetSettings, signal).catch((error: Error) => {
      if (!signal.aborted) this.services.runtime.log(`Gadgets did not start: ${error.message}`);
    });
  }

  async #start(gadgetSettings: GadgetSettings, signal: AbortSignal): Promise<void> {
    const { store } = this.desk;
    const { runtime, shim, routeFrames } = this.services;
    const { connection, dialer } = this.#shift;
    await routeFrames?.(dialer.proxy);
    const link = await unlessAborted(connection.whenOnline(), signal);
    const demo = store.values.demo ? this.desk.demo : undefined;
    const layout = await chooseLayout(link, gadgetSettings, demo);
    signal.throwIfAborted();
    if (link.signal.aborted) return this.#start(gadgetSettings, signal);

    const owner = { server: link.clusterName, user: link.user.id };
    this.#localStorages ??= new LocalStorages(demo ? undefined : this.folder, owner);
    this.container = new Container(layout, {
      localStorages: this.#localStorages,
      shift: this.#shift,
      locale: this.#locale,
      userId: link.loginId,
      allowedHosts: gadgetSettings.allowedHosts,
      dialerFor: (url) => waryDialer(url, dialer, runtime.network),
      clock: runtime.clock,
      store,
      signal,
      shim,
    });
  }
}
