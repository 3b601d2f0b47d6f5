import { describeFailure, type FailureError } from '@common/failure';
import { isSupervisor, type Platform, type User } from '@common/model/agent';
import type { Cluster } from '../connection/cluster';
import { Connection } from '../connection/connection';
import type { Link } from '../connection/link';
import type { Notification } from '../connection/notifications';
import type { Workflow } from '../finesse/read-workflow';
import type { Dialer } from '../net/dialer';
import { waitAtMost } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import { Channels } from './channels/channels';
import { Tasks } from './channels/tasks';
import { Configuration } from './configuration';
import type { ShiftContext } from './context';
import { LogoutGuard } from './logout-guard';
import { signedInElsewhere } from './logout-messages';
import { MissedEvents, type Rereadable } from './missed-events';
import { dismissNotices, postNotice } from './notices';
import { OtherClients } from './other-clients';
import { OwnUser } from './own-user';
import { offline, PendingCommands } from './pending-commands';
import { CallControls } from './phone/call-control';
import { Calls } from './phone/calls';
import { Monitoring } from './phone/monitoring';
import { listRecentCalls } from './phone/recent-calls';
import { Queues } from './queues';
import type { Store } from './store';
import { TeamMessages } from './team-messages';
import { Teams } from './teams';
import { WorkflowEngine } from './workflows/engine';
import { Pops, type OpenPop } from './workflows/pops';
import { WorkflowRuns } from './workflows/runs';

/** How long a sign-in or a failover waits for what a call does not need. That goes on loading. */
const PATIENCE_MS = 3_000;

export interface ShiftOptions {
  cluster: Cluster;
  store: Store;
  /** Leaves the user's own events to their desktop. So does anyone who has no extension. */
  isWatcher?: boolean;
  openPop?: OpenPop;
  /** Sees the user before the first XMPP connection in their name, and throws to prevent it. */
  admit?(user: User): void;
  /** The shift has ended by itself, and is closing. `why` is null if the user signed out. */
  ended(why: FailureError | null): void;
}

interface Subject extends Partial<Rereadable> {
  notified(notification: Notification): void;
}

/** From sign-in to sign-out: wires one connection to the subjects that live on it. */
export class Shift {
  readonly connection: Connection;
  readonly user: OwnUser;
  readonly calls: Calls;
  readonly teams: Teams;
  readonly monitoring: Monitoring;
  readonly callControls: CallControls;
  readonly tasks: Tasks;
  readonly channels: Channels;
  readonly pops: Pops;
  readonly workflowRuns: WorkflowRuns;
  readonly teamMessages: TeamMessages;
  /** These hear of each event after the subjects have. */
  readonly onlookers = new Set<(notification: Notification) => void>();
  readonly #workflows: WorkflowEngine;
  readonly #configuration: Configuration;
  readonly #queues: Queues;
  readonly #lifetime = new Scope();
  /** Absent for someone who only watches. */
  readonly #guard: LogoutGuard | undefined;
  readonly #context: ShiftContext;
  #link: Link | undefined;
  #missed: MissedEvents | undefined;
  #otherClients: OtherClients | undefined;
  #phase: 'starting' | 'running' | 'over' = 'starting';
  /** While state reloads it is a mix of old and new, which nothing should act on. */
  #reloading = true;
  readonly #told = new Set<string>();

  constructor(private readonly options: ShiftOptions) {
    const { cluster, store } = options;
    const { runtime, form, dialer } = cluster.options;
    const link = (): Link => {
      if (!this.#link) throw offline();
      return this.#link;
    };
    this.connection = new Connection(cluster, {
      isWatcher: this.#isWatcher,
      admit: (user) => this.#admit(user),
      synchronise: (newLink) => this.#synchronise(newLink),
      notified: (notification) => this.#notified(notification),
      skipped: (event) => this.#phase !== 'over' && this.#missed?.skipped(event),
      otherClientsChanged: () => this.#reviewOtherClients(),
      changed: () => this.#connectionChanged(),
      hasLiveCall: () => this.calls.all.length > 0,
      stopped: (why) => this.#end(why),
    });
    const context = (this.#context = {
      store,
      runtime,
      commands: new PendingCommands(runtime, link, (refusal) => this.#refusedLate(refusal)),
      extension: form.extension,
      deviceId: form.deviceId || undefined,
      mobileAgent: form.mobileAgent,
      link,
      serverNow: () => this.connection.serverClock.now(),
    });
    this.user = new OwnUser(context, () => this.#userChanged());
    this.#configuration = new Configuration(context);
    this.calls = new Calls(context);
    this.callControls = new CallControls(context, this.calls, this.#lifetime.signal);
    this.teams = new Teams(context);
    this.monitoring = new Monitoring(context, this.calls, this.teams);
    this.#queues = new Queues(context);
    this.tasks = new Tasks(context);
    this.channels = new Channels(context, this.tasks);
    this.teamMessages = new TeamMessages(context, this.#lifetime.signal);
    const { signal } = this.#lifetime;
    this.pops = new Pops(store, async (...asked) => options.openPop?.(...asked), signal);
    this.workflowRuns = new WorkflowRuns(context, this.pops, {
      finesse: async () => (await this.connection.whenOnline()).rest,
      dialer,
      clock: runtime.clock,
      signal,
    });
    const workflows = (): Workflow[] => this.#configuration.workflows;
    this.#workflows = new WorkflowEngine(
      context,
      this.calls,
      workflows,
      this.workflowRuns,
      this.pops,
      signal,
    );
    listRecentCalls(context, this.calls);
    store.reportErrors(this.#lifetime.signal, (error) => this.#listenerFailed(error));
    store.watch(this.#lifetime.signal, ['reasonCodes'], () => {
      this.user.completeReason();
      this.teams.completeReasons();
    });
    cluster.identity.on('lapsing', (remainingMs) => this.#signOnLapsing(remainingMs));
    this.calls.on('changed', () => this.#callsChanged()).on('ended', () => this.#callsChanged());
    if (form.extension) {
      const { exposure } = this.connection;
      this.#guard = new LogoutGuard(context, this.user, exposure, (why) => this.#end(why));
    }
  }

  get dialer(): Dialer {
    return this.options.cluster.options.dialer;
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
    if (this.options.openPop) this.#workflows.start();
    return this.#context.link().platform;
  }

  /** Unsubscribes and disconnects. It does not sign the user out, nor touch the store again. */
  close(): Promise<void> {
    this.#phase = 'over';
    this.#lifetime.close();
    this.#guard?.stop();
    const closed = this.connection.close();
    this.#context.commands.settleOrphans();
    return closed;
  }

  async setState(state: 'READY' | 'NOT_READY', reasonId?: string): Promise<void> {
    // A change of state ends wrap-up, after which nothing can be saved.
    await this.callControls.drafts.saveAll();
    await this.user.setState(state, reasonId);
    this.#guard?.chose(state, reasonId);
  }

  get #isWatcher(): boolean {
    return this.options.isWatcher || !this.options.cluster.options.form.extension;
  }

  /** In the order in which they hear of an event. */
  get #subjects(): Subject[] {
    return [
      this.teams,
      this.#queues,
      this.calls,
      this.tasks,
      this.channels,
      this.teamMessages,
      this.user,
    ];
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
    const isFirst = this.#phase === 'starting';
    const missed = (this.#missed = new MissedEvents(this.#context, link, this.#subjects));
    const otherClients = new OtherClients(this.#context, link, missed, this.#isWatcher);
    this.#otherClients = otherClients;
    const { clock } = this.#context.runtime;
    const queues = isSupervisor(link.user) && this.#queues.load();
    const floor = Promise.allSettled([this.teams.load(link.user), queues]);
    await otherClients.subscribeIfNeeded();
    const needed = Promise.all([this.user.load(), this.calls.load()]);
    const lists = Promise.allSettled([
      this.#configuration.load(),
      this.#guard && this.channels.load(),
    ]);
    await needed;
    await waitAtMost(clock, PATIENCE_MS, lists);
    link.signal.throwIfAborted();
    if (isFirst) await this.#guard?.signIn();
    await waitAtMost(clock, PATIENCE_MS, floor);
    link.signal.throwIfAborted();
    this.#context.commands.settleOrphans();
    this.#reloading = false;
    this.#reviewOtherClients();
    this.teamMessages.load(link);
    if (isFirst) return this.#userChanged();
    this.teams.userChanged(this.user.current);
    // The floor need not wait for these, and a failure is told by a notice.
    void this.#signInAgain(link);
  }

  async #signInAgain({ signal }: Link): Promise<void> {
    await this.#guard?.rejoin();
    if (!signal.aborted) await this.channels.rejoin();
  }

  #notified(notification: Notification): void {
    // Before the first link, everything is about to be read anyway.
    if (!this.#link || this.#phase === 'over') return;
    this.#missed?.arrived(notification.node);
    const tell = (listener: (notification: Notification) => void): void => {
      try {
        listener(notification);
      } catch (error) {
        this.#listenerFailed(error);
        this.#missed?.reread(notification.node);
      }
    };
    for (const subject of this.#subjects) tell((each) => subject.notified(each));
    tell((each) => this.#context.commands.notified(each));
    for (const onlooker of this.onlookers) tell(onlooker);
  }

  #listenerFailed(error: unknown): void {
    this.#context.runtime.log(`A listener met an unexpected error: ${(error as Error).stack}`);
    this.#tellOnce(
      'listener-error',
      'Floorwatch met an unexpected error, so an alert or a line of history may be missing. Save a support bundle under Settings, and send it to your administrator.',
    );
  }

  #tellOnce(id: string, message: string): void {
    if (this.#told.has(id)) return;
    this.#told.add(id);
    postNotice(this.#context, { id, message });
  }

  #reviewOtherClients(): void {
    if (!this.#reloading && this.#phase !== 'over') void this.#otherClients?.review();
  }

  #refusedLate({ failure }: FailureError): void {
    if (failure.kind === 'no-change') return;
    const message = `Finesse accepted a request, and then refused it. ${describeFailure(failure)}`;
    postNotice(this.#context, { id: 'late-refusal', message });
  }

  /** Otherwise the user would find out by pressing Answer. */
  #signOnLapsing(remainingMs: number): void {
    const minutes = Math.max(1, Math.ceil(remainingMs / 60_000));
    const message = `Your single sign-on cannot be renewed, and ends within ${minutes} min. Sign out and in again before your next call.`;
    postNotice(this.#context, { id: 'sign-on', message });
  }

  #userChanged(): void {
    if (this.#reloading || this.#phase === 'over') return;
    const user = this.user.current;
    if (user.state === 'READY') dismissNotices(this.options.store, ({ offerReady }) => offerReady);
    this.teams.userChanged(user);
    this.#guard?.review();
  }

  #callsChanged(): void {
    this.connection.exposure.setOnCall(this.calls.all.length > 0);
    this.connection.leaveIfInMaintenance();
  }

  #connectionChanged(): void {
    if (this.#phase === 'over') return;
    const { state, serverClock } = this.connection;
    this.options.store.set({ connection: state, clockOffsetMs: serverClock.offsetMs });
    const { mismatch } = this.options.cluster;
    if (mismatch) this.#tellOnce('not-paired', mismatch.message);
  }

  #end(why: FailureError | null): void {
    if (this.#phase === 'over') return;
    void this.close();
    this.options.ended(why);
  }
}
