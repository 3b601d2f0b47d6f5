import { toFailure } from '@common/failure';
import { fullName, type Agent } from '@common/model/agent';
import { isMonitor } from '@common/model/dialog';
import type { Following } from '@common/model/supervision';
import { schedule } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import { isLive, type OversightContext } from './oversight-context';

/** Finesse reports one change in several events, and acting on the first would race the rest. */
const SETTLE_MS = 300;
const MOST_REFUSALS = 3;

/** Monitors one agent's calls, each at most once, until it is stopped or cannot go on. */
export class Follow {
  readonly #scope: Scope;
  /** Why the agent's present call is not to be monitored again, if it is not. */
  #doneWithCall: string | undefined;
  #isAsking = false;
  #refusals = 0;
  #isReviewDue = false;

  constructor(
    private readonly context: OversightContext,
    private readonly agentId: string,
    private readonly monitor: () => Promise<void>,
  ) {
    const { store } = context;
    const { signal } = (this.#scope = new Scope(context.signal));
    store.tables.agents.watch(signal, (id) => id === agentId && this.#changed());
    store.tables.dialogs.watch(signal, () => this.#changed());
    store.watch(signal, ['user', 'connection', 'teamsFeed'], () => this.#changed());
    this.#review();
  }

  stop(): void {
    this.#scope.close();
    this.context.store.set({ following: null });
  }

  get #agent(): Agent | undefined {
    return this.context.store.tables.agents.get(this.agentId);
  }

  get #isOnCall(): boolean {
    return this.#agent?.state === 'TALKING' || this.#agent?.state === 'HOLD';
  }

  #changed(): void {
    if (!this.#isOnCall) this.#doneWithCall = undefined;
    if (this.#isReviewDue) return;
    this.#isReviewDue = true;
    schedule(this.context.clock, SETTLE_MS, this.#scope.signal, () => {
      this.#isReviewDue = false;
      this.#review();
    });
  }

  #review(): void {
    const { values, tables } = this.context.store;
    const agent = this.#agent;
    if (!isLive(values, 'teamsFeed'))
      return this.#show('waiting', 'Waiting for the connection to Finesse.');
    if (!agent && values.teamsFeed.status === 'failed')
      return this.#show('waiting', 'Waiting for a team that could not be loaded.');
    if (!agent) return this.#show('stopped', 'This agent is no longer in a team of yours.');
    if (agent.state === 'LOGOUT')
      return this.#show('stopped', `${fullName(agent)} has signed out.`);

    const dialogs = tables.dialogs.all();
    if (dialogs.some((dialog) => isMonitor(dialog) && dialog.toAddress === agent.extension)) {
      if (this.#isOnCall) this.#doneWithCall = 'Waiting for the next call.';
      return this.#show('monitoring', '');
    }
    const obstacle = dialogs.length ? 'Waiting for your own call to end.' : this.#obstacle(agent);
    this.#show('waiting', obstacle ?? 'Starting to monitor.');
    if (!obstacle && !this.#isAsking) void this.#ask();
  }

  #obstacle({ state }: Agent): string | undefined {
    if (this.context.store.values.user?.state !== 'NOT_READY')
      return 'Waiting for you to be Not ready.';
    if (this.#doneWithCall) return this.#doneWithCall;
    if (state === 'HOLD') return 'Waiting for the call to come off hold.';
    return state === 'TALKING' ? undefined : 'Waiting for the next call.';
  }

  async #ask(): Promise<void> {
    this.#isAsking = true;
    this.#doneWithCall = 'Waiting for the next call.';
    const failure = await this.monitor().then(() => null, toFailure);
    this.#isAsking = false;
    if (this.#scope.closed) return;
    // A colleague who got to this call first is no reason to give up on the next.
    const isTaken = failure?.kind === 'device-busy';
    if (!failure) this.#refusals = 0;
    // A call that ended, or was held, as we asked says nothing about the next attempt.
    else if (this.#agent?.state !== 'TALKING' || failure.kind === 'offline')
      this.#doneWithCall = undefined;
    else if ((!isTaken && ++this.#refusals === MOST_REFUSALS) || failure.kind === 'forbidden') {
      return this.#show('stopped', failure.message);
    } else this.#doneWithCall &&= `${failure.message} Waiting for the next call.`;
    this.#changed();
  }

  #show(status: Following['status'], why: string): void {
    if (status === 'stopped') this.#scope.close();
    this.context.store.set({ following: { agentId: this.agentId, status, why } });
  }
}
