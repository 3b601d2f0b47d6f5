import type { Duplex } from 'node:stream';
import type { CommandInput, CommandName, CommandOutput } from '@common/commands';
import { describeFailure, type Failure, type Result } from '@common/failure';
import { BLANK_SIGN_IN_FORM, type Patch } from '@common/state';
import { Desk, type DeskOptions } from '../../main/desk/desk';
import { createDispatch, type Dispatch, type HostServices } from '../../main/desk/dispatch';
import type { HistoryStorage } from '../../main/desk/history/source';
import { Store } from '../../main/desk/store';
import type { Runtime } from '../../main/runtime/runtime';
import { MemorySettings, type SettingsStore } from '../../main/storage/settings';

export interface DesktopOptions {
  runtime: Omit<Runtime, 'log'>;
  /** Lets the world run until the promise settles. */
  drive<T>(promise: Promise<T>): Promise<T>;
  signIn: Partial<CommandInput<'signIn'>>;
  settings?: SettingsStore;
  history?: HistoryStorage;
  promptSignOn?: DeskOptions['promptSignOn'];
  isWatcher?: boolean;
  host?: Partial<HostServices>;
}

/** The real client, driven as a window drives it, with a tap on its timers and sockets. */
export class Desktop {
  readonly desk: Desk;
  readonly store = new Store();
  readonly settings: SettingsStore;
  readonly log: string[] = [];
  readonly pops: { url: string; windowName: string }[] = [];
  readonly patches: Patch[] = [];
  readonly sockets = new Set<Duplex>();
  timers = 0;
  /** Set if XMPP was ever spoken to one node while a socket that had carried it to another was open. */
  heldTwoNodes = false;
  readonly #xmppHosts = new Map<Duplex, string>();
  readonly #dispatch: Dispatch;

  constructor(private readonly options: DesktopOptions) {
    const runtime = this.#tapped(options.runtime);
    this.settings = options.settings ?? new MemorySettings();
    this.desk = new Desk({
      runtime,
      store: this.store,
      settings: this.settings,
      history: options.history,
      promptSignOn: options.promptSignOn,
      isWatcher: options.isWatcher,
      openPop: async (pop) => void this.pops.push(pop),
    });
    const unavailable = () => {
      throw new Error('This desktop has no host');
    };
    const host = {
      launchSimulator: unavailable,
      showWindow: unavailable,
      quit: unavailable,
      log: runtime.log,
      readLog: async () => this.log.join('\n'),
      ...options.host,
    };
    this.#dispatch = createDispatch(this.desk, host);
    this.store.subscribe((patch) => this.patches.push(patch));
  }

  get state() {
    return this.store.values;
  }
  get user() {
    return this.state.user;
  }
  get dialogs() {
    return this.store.tables.dialogs.all();
  }
  get agents() {
    return this.store.tables.agents.all();
  }
  get queues() {
    return this.store.tables.queues.all();
  }
  get tasks() {
    return this.store.tables.tasks.all();
  }
  get alerts() {
    return this.store.tables.alerts.all();
  }
  channel(id: string) {
    return this.store.tables.channels.get(id);
  }
  agent(id: string) {
    return this.store.tables.agents.get(id);
  }
  /** The node in use, or undefined during an outage. */
  get node() {
    const { status, active } = this.state.connection;
    return status === 'online' ? active?.name : undefined;
  }
  /** Every connection status so far, without repeats. */
  get statuses() {
    const all = this.patches.flatMap(({ values }) => values.connection?.status ?? []);
    return all.filter((status, index) => status !== all[index - 1]);
  }

  /** Sends a command without waiting for it. */
  start<Name extends CommandName>(name: Name, input: CommandInput<Name>) {
    return this.#dispatch(name, input) as Promise<Result<CommandOutput<Name>>>;
  }

  async run<Name extends CommandName>(name: Name, input: CommandInput<Name>) {
    const result = await this.options.drive(this.start(name, input));
    if (!result.ok) throw new Error(`${name} failed: ${describeFailure(result.failure)}`);
    return result.value;
  }

  async failureOf<Name extends CommandName>(
    name: Name,
    input: CommandInput<Name>,
  ): Promise<Failure> {
    const result = await this.options.drive(this.start(name, input));
    if (result.ok) throw new Error(`${name} succeeded`);
    return result.failure;
  }

  form(changes: Partial<CommandInput<'signIn'>> = {}) {
    return { ...BLANK_SIGN_IN_FORM, password: '', ...this.options.signIn, ...changes };
  }

  async signIn(changes?: Partial<CommandInput<'signIn'>>) {
    await this.run('signIn', this.form(changes));
    return this;
  }

  /** Waits for the patch that makes this true. */
  until(condition: () => unknown) {
    return this.options.drive(
      new Promise<void>((resolve) => {
        if (condition()) return resolve();
        const stop = this.store.subscribe(() => {
          if (!condition()) return;
          stop();
          resolve();
        });
      }),
    );
  }

  /** Disconnects, and reports whatever is still running afterwards. */
  async close() {
    await this.options.drive(this.desk.end());
    return { timers: this.timers, sockets: [...this.sockets].filter((s) => !s.destroyed).length };
  }

  #tapped({ clock, network, random }: DesktopOptions['runtime']): Runtime {
    const after = (ms: number, run: () => void) => {
      let live = 1;
      const finish = () => ((this.timers -= live), (live = 0));
      this.timers++;
      const cancel = clock.after(ms, () => (finish(), run()));
      return () => void (finish(), cancel());
    };
    const connect: typeof network.connect = async (host, port, signal) => {
      const socket = await network.connect(host, port, signal);
      this.sockets.add(socket);
      socket.once('close', () => (this.sockets.delete(socket), this.#xmppHosts.delete(socket)));
      const write = socket.write.bind(socket) as (...args: unknown[]) => boolean;
      socket.write = (...args: unknown[]) => {
        if (/^(POST \/http-bind|GET \/ws)/.test(String(args[0]))) {
          this.#noteXmpp(socket, host === '127.0.0.1' ? `${port}` : host);
        }
        return write(...args);
      };
      return socket;
    };
    return {
      clock: { ...clock, after },
      network: { ...network, connect },
      random,
      log: (message) => void this.log.push(message),
    };
  }

  #noteXmpp(socket: Duplex, node: string) {
    if (socket.destroyed) return;
    this.#xmppHosts.set(socket, node);
    for (const [other, itsNode] of this.#xmppHosts) {
      if (!other.destroyed && itsNode !== node) this.heldTwoNodes = true;
    }
  }
}
