import type { CommandInput } from '@common/commands';
import { FailureError, toFailure } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { Cluster } from '../connection/cluster';
import { Dialer } from '../net/dialer';
import type { Runtime } from '../runtime/runtime';
import type { Settings, SettingsStore } from '../storage/settings';

/** What is remembered about servers: the last sign-in, each one's peer, and trusted certificates. */
export class KnownServers {
  constructor(
    private readonly settings: SettingsStore,
    private readonly runtime: Runtime,
    private readonly onSaveFailure: (message: string) => void,
  ) {}

  clusterFor({ password, ...form }: CommandInput<'signIn'>): Cluster {
    const { settings, runtime } = this;
    const { peers } = settings.current;
    return new Cluster({
      form,
      credentials: { id: form.id, password },
      rememberedPeer: Object.hasOwn(peers, form.server) ? peers[form.server] : undefined,
      dialer: new Dialer(runtime, (address, presented) =>
        settings.trustedAnywhere?.includes(presented) ? presented : settings.current.pins[address],
      ),
      runtime,
    });
  }

  remember({ options: { form }, second }: Cluster): Promise<void> {
    const peer = second && !form.secondary ? { [form.server]: second.url.origin } : {};
    return this.#save({ signIn: form, peers: { ...this.settings.current.peers, ...peer } });
  }

  /** Pins only what was put before the user, each at the address where it was met. */
  trust(fingerprints: string[], presented: Certificate[]): Promise<void> {
    const chosen = presented.filter(({ fingerprint }) => fingerprints.includes(fingerprint));
    if (new Set(chosen.map(({ fingerprint }) => fingerprint)).size < new Set(fingerprints).size) {
      throw new FailureError('invalid-input', 'No server has presented this certificate.');
    }
    const pins = Object.fromEntries(chosen.map((each) => [each.address, each.fingerprint]));
    return this.#save({ pins: { ...this.settings.current.pins, ...pins } });
  }

  async #save(change: Partial<Settings>): Promise<void> {
    await this.settings.update(change).catch((error: unknown) => {
      this.onSaveFailure(`Your settings could not be saved: ${toFailure(error).detail}`);
    });
  }
}
