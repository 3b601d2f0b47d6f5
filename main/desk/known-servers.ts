import type { CommandInput, SignInForm } from '@common/commands';
import { FailureError, toFailure } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { Cluster } from '../connection/cluster';
import { parseServer } from '../connection/endpoints';
import type { GuardedNodes } from '../connection/guarded-nodes';
import type { SignOnPrompt } from '../connection/identity';
import { tryUrl } from '../net/address';
import { Dialer } from '../net/dialer';
import { parseProxy } from '../net/proxy';
import type { PinLookup } from '../net/trust';
import type { Runtime } from '../runtime/runtime';
import { refuseIfLocked } from '../storage/managed-settings';
import { pinsAt, withPin } from '../storage/pins';
import type { Settings, SettingsStore } from '../storage/settings';

const POLICY_DAMAGED = 'This computer’s policy is damaged. Tell your administrator.';

/** What is remembered about servers: the last sign-in, each one's peer, and trusted certificates. */
export class KnownServers {
  readonly guarded: GuardedNodes = {
    has: ({ origin }) =>
      this.settings.current.guardedNodes.some((each) => tryUrl(each)?.origin === origin),
    add: (node) => {
      if (this.guarded.has(node)) return;
      void this.#save({ guardedNodes: [...this.settings.current.guardedNodes, node.origin] });
    },
  };

  constructor(
    private readonly settings: SettingsStore,
    private readonly runtime: Runtime,
    private readonly onSaveFailure: (message: string) => void,
    private readonly promptSignOn?: SignOnPrompt,
  ) {}

  /** Refuses a server that the machine's policy rules out. */
  clusterFor({ password, ...typed }: CommandInput<'signIn'>): Cluster {
    return this.#cluster(this.permitted(typed), password);
  }

  /** The policy is about real servers, and has nothing to say of the simulator. */
  demoCluster({ password, ...form }: CommandInput<'signIn'>): Cluster {
    return this.#cluster(form, password);
  }

  /** The form, with whatever is locked put right. */
  permitted(form: SignInForm): SignInForm {
    const { locked, current } = this.settings;
    const { server, secondary, transport, notificationPort, allowPlainHttp } = current.signIn;
    const proxy = locked.includes('proxy') ? current.signIn.proxy : form.proxy;
    if (!locked.includes('servers')) return { ...form, proxy };
    // A damaged policy that may hide a lock leaves no server to sign in to.
    if (!server) throw new FailureError('forbidden', this.settings.problem ?? POLICY_DAMAGED);
    const origin = (text: string): string => text && parseServer(text, true).origin;
    if (![server, secondary].map(origin).includes(origin(form.server))) {
      refuseIfLocked(this.settings, 'servers');
    }
    return { ...form, server, secondary, transport, notificationPort, allowPlainHttp, proxy };
  }

  dialerFor({ proxy }: SignInForm): Dialer {
    const { settings, runtime } = this;
    const pins: PinLookup = (address, presented) =>
      settings.trustedAnywhere?.includes(presented)
        ? [presented]
        : pinsAt(settings.current.pins, address);
    return new Dialer(runtime, pins, proxy ? parseProxy(proxy) : undefined);
  }

  #cluster(form: SignInForm, password: string): Cluster {
    const { runtime, promptSignOn, guarded } = this;
    // The user can edit what is remembered, so under a lock only IT or the first node names the second.
    const areNodesLocked = this.settings.locked.includes('servers');
    const peers = areNodesLocked ? {} : this.settings.current.peers;
    const rememberedPeer = Object.hasOwn(peers, form.server) ? peers[form.server] : undefined;
    const dialer = this.dialerFor(form);
    return new Cluster({
      form,
      password,
      promptSignOn,
      rememberedPeer,
      areNodesLocked,
      guarded,
      dialer,
      runtime,
    });
  }

  remember({ options: { form }, peer, identity }: Cluster): Promise<void> {
    const found = peer && { [form.server]: peer.url.origin };
    return this.#save({
      signIn: { ...form, singleSignOn: form.singleSignOn || identity.usesSignOn },
      peers: { ...this.settings.current.peers, ...found },
    });
  }

  /** Pins only what was put before the user, each at the address where it was met. */
  trust(fingerprints: string[], presented: Certificate[]): Promise<void> {
    refuseIfLocked(this.settings, 'certificates');
    const chosen = presented.filter(({ fingerprint }) => fingerprints.includes(fingerprint));
    if (new Set(chosen.map(({ fingerprint }) => fingerprint)).size < new Set(fingerprints).size) {
      throw new FailureError('invalid-input', 'No server has presented this certificate.');
    }
    return this.#save({ pins: chosen.reduce(withPin, this.settings.current.pins) });
  }

  async #save(change: Partial<Settings>): Promise<void> {
    await this.settings.update(change).catch((error: unknown) => {
      this.onSaveFailure(`Your settings could not be saved. ${toFailure(error).message}`);
    });
  }
}
