import type { FailureError } from '@common/failure';
import { isSupervisor, type Platform, type User } from '@common/model/agent';
import type { Cluster } from '../connection/cluster';
import { Connection } from '../connection/connection';
import type { Link } from '../connection/link';
import type { Notification } from '../connection/notifications';
import { Calls } from './calls';
import type { ShiftContext } from './context';
import { LogoutGuard } from './logout-guard';
import { signedInElsewhere } from './logout-messages';
import { Monitoring } from './monitoring';
import { dismissNotices } from './notices';
import { OwnUser } from './own-user';
import { offline, PendingCommands } from './pending-commands';
import { Queues } from './queues';
import type { Store } from './store';
import { Teams } from './teams';

export interface ShiftOptions {
  cluster: Cluster;
  store: Store;
  /** Sees the user before the first XMPP connection in their name, and throws to prevent it. */
  admit?(user: User): void;
  /** The shift has ended by itself, and is closing. `why` is null if the user signed out. */
  ended(why: FailureError | null): void;
}

/** From sign-in to sign-out: wires one connection to the subjects that live on it. */
export class Shift {
  readonly connection: Connection;
  readonly user: OwnUser;
  readonly calls: Calls;
  readonly teams: Teams;
  readonly monitoring: Monitoring;
  readonly #queues: Queues;
  /** Absent for someone who only watches. */
  readonly #guard: LogoutGuard | undefined;
  readonly #context: ShiftContext;
  #link: Link | undefined;
  #phase: 'starting' | 'running' | 'over' = 'starting';
  /** While state reloads it is a mix of old and new, which nothing should act on. */
  #reloading = true;

  constructor(private readonly options: ShiftOptions) {
    const { cluster, store } = options;
    const { runtime, form } = cluster.options;
    const link = (): Link => {
      if (!this.#link) throw offline();
      return this.#link;
    };
    this.connection = new Connection(cluster, {
      admit: (user) => this.#admit(user),
      synchronise: (newLink) => this.#synchronise(newLink),
      notified: (notification) => this.#notified(notification),
      changed: () => this.#connectionChanged(),
      hasLiveCall: () => this.calls.all.length > 0,
      stopped: (why) => this.#end(why),
    });
    const context = (this.#context = {
      store,
      runtime,
      commands: new PendingCommands(runtime, link),
      extension: form.extension,
      link,
      serverNow: () => this.connection.serverClock.now(),
    });
    this.user = new OwnUser(context, () => this.#userChanged());
    this.calls = new Calls(context, () => this.#callsChanged());
    this.teams = new Teams(context);
    this.monitoring = new Monitoring(context, this.calls, this.teams);
    this.#queues = new Queues(context);
    if (form.extension) {
      const { exposure } = this.connection;
      this.#guard = new LogoutGuard(context, this.user, exposure, (why) => this.#end(why));
    }
  }

  /** Resolves when the user is signed in and the floor is loaded. */
  async start(): Promise<Platform> {
    try {
      await this.connection.open();
    } catch (error) {
      await this.close();
      throw error;
    }
    this.#phase = 'running';
    return this.#context.link().platform;
  }

  /** Unsubscribes and disconnects. It does not sign the user out, nor touch the store again. */
  close(): Promise<void> {
    this.#phase = 'over';
    const closed = this.connection.close();
    this.#context.commands.settleOrphans();
    return closed;
  }

  async setState(state: 'READY' | 'NOT_READY', reasonId?: string): Promise<void> {
    await this.user.setState(state, reasonId);
    this.#guard?.chose(state, reasonId);
  }

  #admit(user: User): void {
    if (this.#phase !== 'starting') return;
    const { extension } = this.#context;
    // On the second node of one sign-in, the user may be signed in by our own doing.
    if (!this.#link) this.options.admit?.(user);
    if (extension && user.state !== 'LOGOUT' && user.extension !== extension) {
      throw signedInElsewhere(user);
    }
  }

  async #synchronise(link: Link): Promise<void> {
    this.#link = link;
    this.#reloading = true;
    const loadFloor = async (): Promise<void> => {
      await this.user.load();
      const user = this.user.current;
      const loads = [this.teams.load(user), isSupervisor(user) && this.#queues.load()];
      await Promise.all(loads);
    };
    await Promise.all([loadFloor(), this.calls.load()]);
    link.signal.throwIfAborted();
    this.#context.commands.settleOrphans();
    this.#reloading = false;
    await this.#guard?.join();
  }

  #notified(notification: Notification): void {
    // Before the first link, everything is about to be read anyway.
    if (!this.#link || this.#phase === 'over') return;
    for (const subject of [this.teams, this.#queues, this.calls, this.user]) {
      subject.notified(notification);
    }
    this.#context.commands.notified(notification);
  }

  #userChanged(): void {
    if (this.#reloading || this.#phase === 'over') return;
    const user = this.user.current;
    if (user.state === 'READY') dismissNotices(this.options.store, ({ offerReady }) => offerReady);
    this.teams.userChanged(user);
    this.#guard?.review();
  }

  #callsChanged(): void {
    this.#noteWhatHoldsUpLogout();
    this.connection.leaveIfInMaintenance();
  }

  #connectionChanged(): void {
    if (this.#phase === 'over') return;
    const { state, serverClock } = this.connection;
    this.#noteWhatHoldsUpLogout();
    this.options.store.set({ connection: state, clockOffsetMs: serverClock.offsetMs });
  }

  #noteWhatHoldsUpLogout(): void {
    this.connection.exposure.setHeldUp(!this.connection.link || this.calls.all.length > 0);
  }

  #end(why: FailureError | null): void {
    if (this.#phase === 'over') return;
    void this.close();
    this.options.ended(why);
  }
}
