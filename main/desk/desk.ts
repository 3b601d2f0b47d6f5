import type { CommandInput } from '@common/commands';
import { FailureError, toFailure, type Failure } from '@common/failure';
import { merge } from '@common/merge';
import type { User } from '@common/model/agent';
import type { Certificate } from '@common/model/connection';
import type { DemoFault, Values } from '@common/state';
import type { Cluster } from '../connection/cluster';
import type { SignOnPrompt } from '../connection/identity';
import { cancelled } from '../runtime/clock';
import type { Runtime } from '../runtime/runtime';
import type { SettingsStore } from '../storage/settings';
import { Administration } from './admin/administration';
import { Demo, NO_FAULTS, type DemoRole, type SimulatorProcess } from './demo';
import type { HistoryStorage } from './history/source';
import { KnownServers } from './known-servers';
import { postNotice } from './notices';
import { Oversight } from './oversight';
import { offline } from './pending-commands';
import { Dialling } from './phone/dialling';
import { DraftKeeper } from './phone/draft-keeper';
import { RefusedPasswords } from './refused-passwords';
import { Shift } from './shift';
import type { Store } from './store';
import { UserChoices } from './user-choices';
import { PopHosts } from './workflows/pop-hosts';
import type { OpenPop } from './workflows/pops';
import { setWorkstation } from './workstation/state';

export interface DeskOptions {
  runtime: Runtime;
  store: Store;
  settings: SettingsStore;
  /** Absent where there is no screen, and then no workflow runs. */
  openPop?: OpenPop;
  /** Absent where no history is kept. */
  history?: HistoryStorage;
  promptSignOn?: SignOnPrompt;
  /** For a command, which must never take a ringing call from the user's desktop. */
  isWatcher?: boolean;
}

/** The whole client, whichever host it runs in: it starts and ends shifts, one at a time. */
export class Desk {
  readonly store: Store;
  readonly servers: KnownServers;
  readonly choices: UserChoices;
  readonly administration: Administration;
  readonly popHosts: PopHosts;
  readonly dialling: Dialling;
  readonly #refusedPasswords: RefusedPasswords;
  readonly #draftKeeper: DraftKeeper;
  #shift: Shift | undefined;
  #oversight: Oversight | undefined;
  #demo: Demo | undefined;
  /** The last shift's goodbye, which the next must wait for: one XMPP session at a time. */
  #closing: Promise<void> = Promise.resolve();
  #certificatesAtSignIn: Certificate[] = [];

  constructor(private readonly options: DeskOptions) {
    const { store, settings, runtime } = options;
    this.store = store;
    const warn = (message: string): void => this.#warnOfSettings(message);
    this.servers = new KnownServers(settings, runtime, warn, options.promptSignOn);
    this.administration = new Administration(runtime);
    this.popHosts = new PopHosts(settings, store);
    this.#refusedPasswords = new RefusedPasswords(runtime.clock);
    this.choices = new UserChoices(settings, store);
    store.set({ signInForm: settings.current.signIn });
    this.dialling = new Dialling(settings, store);
    this.#draftKeeper = new DraftKeeper(store);
    setWorkstation(store, { locked: settings.locked });
    if (settings.problem) this.#warnOfSettings(settings.problem);
  }

  /** The shift, provided that a command sent now can reach Finesse. */
  get online(): Shift {
    if (this.store.values.session.phase !== 'signed-in' || !this.#shift?.connection.link) {
      throw offline();
    }
    return this.#shift;
  }

  /** From the start of a sign-in to the end of the session, outages included. */
  get shift(): Shift | undefined {
    return this.#shift;
  }

  /** Unlike the shift, this is of use during an outage too. */
  get oversight(): Oversight {
    if (!this.#oversight) throw offline();
    return this.#oversight;
  }

  get demo(): Demo {
    if (!this.#demo) throw new FailureError('refused', 'This works only in the demo.');
    return this.#demo;
  }

  /** With no extension, the user only watches. `admit` can refuse them before XMPP is opened. */
  async signIn(input: CommandInput<'signIn'>, admit?: (user: User) => void): Promise<void> {
    this.#requireSignedOut();
    const cluster = this.servers.clusterFor(input);
    const account = `${cluster.first.url.origin} ${input.id}`;
    this.store.set({ signInForm: cluster.options.form });
    try {
      await this.#start(cluster, admit);
      this.#refusedPasswords.forget(account);
    } catch (error) {
      this.#certificatesAtSignIn = toFailure(error).certificates ?? [];
      throw cluster.identity.usesSignOn ? error : this.#refusedPasswords.explain(account, error);
    } finally {
      const saved = this.servers.remember(cluster);
      this.store.set({ signInForm: this.options.settings.current.signIn });
      await saved;
    }
  }

  async startDemo(launch: () => SimulatorProcess, role: DemoRole): Promise<void> {
    this.#requireSignedOut();
    await this.#joinDemo(new Demo(launch(), this.options.runtime), role);
  }

  /** Ends the demo's session and begins another, with the simulator still running. */
  async rejoinDemo(role: DemoRole): Promise<void> {
    const { demo, store } = this;
    const { demo: state, user } = store.values;
    if (store.tables.dialogs.all().length)
      throw new FailureError('refused', 'End your call first.');
    this.#demo = undefined;
    const left = this.end().then(() => (user ? demo.signOut(user.id) : undefined));
    await this.#joinDemo(demo, role, state?.faults, left);
  }

  async #joinDemo(
    demo: Demo,
    role: DemoRole,
    faults = NO_FAULTS,
    left?: Promise<void>,
  ): Promise<void> {
    this.#demo = demo;
    this.store.set({ session: { phase: 'signing-in' }, demo: { faults } });
    try {
      await left;
      const input = await demo.signInAs(role);
      if (this.#demo !== demo) throw cancelled();
      await this.#start(this.servers.demoCluster(input));
    } catch (error) {
      if (this.#demo !== demo) throw error instanceof FailureError ? error : cancelled();
      await this.end();
      throw error;
    }
  }

  async setDemoFault(node: 'A' | 'B', fault: DemoFault | null): Promise<void> {
    await this.demo.setFault(node, fault);
    const { demo } = this.store.values;
    if (demo) this.store.set({ demo: { faults: { ...demo.faults, [node]: fault } } });
    this.#shift?.connection.recheck();
  }

  async trustCertificates(fingerprints: string[]): Promise<void> {
    const presented = [...this.#certificatesAtSignIn, ...this.store.values.connection.untrusted];
    await this.servers.trust(fingerprints, [...presented, ...this.administration.untrusted]);
    this.#shift?.connection.recheck();
  }

  async remember({ preferences: chosen }: Pick<Values, 'preferences'>): Promise<void> {
    const before = this.store.values.preferences;
    const saved = this.choices.change(({ preferences }) => ({
      preferences: merge(before, chosen, preferences),
    }));
    const isNewRetention = chosen.historyDays !== before.historyDays;
    const isShorter = chosen.historyDays < before.historyDays;
    await Promise.all([saved, isNewRetention && this.#oversight?.retentionChosen({ isShorter })]);
  }

  retryNow(): void {
    this.#shift?.connection.retryNow();
  }

  /** For a host that hears of a resume before our own watch does. */
  resumed(): void {
    this.#shift?.connection.reconnect();
  }

  /** Ends the shift without signing out of Finesse. Resolves once it has unsubscribed. */
  end(why: Failure | null = null): Promise<void> {
    const [shift, demo] = [this.#shift, this.#demo];
    // Whoever sits down here next must not find an administrator signed in.
    this.administration.signOut();
    this.#draftKeeper.sessionEnded();
    const written = this.#oversight?.close();
    this.#shift = this.#demo = this.#oversight = undefined;
    this.#closing = Promise.all([this.#closing, written, shift?.close()]).then(() => demo?.stop());
    const { signInForm, notices, quitRequested, hasWindows, workstation } = this.store.values;
    this.store.reset({
      session: { phase: 'signed-out', why },
      signInForm,
      notices: notices.filter(({ id }) => id === 'settings'),
      quitRequested,
      hasWindows,
      workstation,
      dialling: this.store.values.dialling,
    });
    this.choices.signedOut();
    return this.#closing;
  }

  async #start(cluster: Cluster, admit?: (user: User) => void): Promise<void> {
    const { store } = this;
    const ended = (why: FailureError | null): void => void this.end(why?.failure);
    const { openPop, isWatcher } = this.options;
    const shift = (this.#shift = new Shift({ cluster, store, admit, ended, openPop, isWatcher }));
    store.set({ session: { phase: 'signing-in' } });
    try {
      await this.#closing;
      if (this.#shift !== shift) throw cancelled();
      const platform = await shift.start();
      if (this.#shift !== shift) throw cancelled();
      const { clusterName } = shift.connection.link ?? (await shift.connection.whenOnline());
      this.#useChoicesOf(shift.user.current, cluster, clusterName);
      this.#oversight = new Oversight(shift, {
        store,
        choices: this.choices,
        clock: this.options.runtime.clock,
        platform,
        clusterName,
        storage: this.options.history,
        demo: this.#demo,
      });
      this.#draftKeeper.signedIn(`${clusterName} ${shift.user.current.id}`);
      store.set({ session: { phase: 'signed-in', platform } });
    } catch (error) {
      if (this.#shift === shift) await this.end();
      throw error;
    }
  }

  #useChoicesOf(user: User, cluster: Cluster, clusterName: string): void {
    if (this.#demo) return this.choices.joinedDemo(user);
    // The sign-in form is saved next, and that reports a failure.
    this.choices.signedIn(user, cluster, clusterName).catch(() => undefined);
  }

  #requireSignedOut(): void {
    if (this.store.values.session.phase !== 'signed-out') {
      throw new FailureError('refused', 'A session is already open. Sign out first.');
    }
  }

  #warnOfSettings(message: string): void {
    const { runtime, store } = this.options;
    runtime.log(message);
    const notice = { id: 'settings', message };
    postNotice({ store, serverNow: () => runtime.clock.now() }, notice);
  }
}
