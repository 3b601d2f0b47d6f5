import { FailureError, toFailure, type FailureKind } from '@common/failure';
import { fullName } from '@common/model/agent';
import { hasCall, type Bulk, type BulkResult, type SettableState } from '@common/model/supervision';
import { stateLabel } from '@common/state-groups';
import { schedule } from '../runtime/clock';
import type { OversightContext } from './oversight-context';

/** Five requests a second, and no more than five unanswered: a slow server gets fewer. */
const INTERVAL_MS = 200;
const MOST_IN_FLIGHT = 5;
/** After a longer outage, the floor is no longer the one that the supervisor decided on. */
const OUTAGE_PATIENCE_MS = 60_000;

/** A refusal can arrive before the event that explains it. */
const EVENT_LAG_MS = 2_000;

const ON_A_CALL = 'On a call, during which Finesse does not let a supervisor set Not ready.';

const OUTCOMES: Partial<Record<FailureKind, BulkResult['outcome']>> = {
  'unknown-outcome': 'unknown',
  offline: 'not-sent',
  // Had the request left this machine, its outcome would be unknown instead.
  unreachable: 'not-sent',
};

/** Sets many agents' state. A request is repeated only if a new call made Finesse refuse it. */
export class BulkActions {
  #queue: string[] = [];
  /** Those who join the queue when their calls end. */
  readonly #waiting = new Set<string>();
  #waitsForCalls = false;
  #inFlight = 0;
  /** Time asleep counts as an outage too. */
  #lastOnlineAt = 0;
  #stopPacing = (): void => undefined;

  constructor(
    private readonly context: OversightContext,
    private readonly setState: (agentId: string, state: SettableState) => Promise<void>,
  ) {}

  start(agentIds: string[], state: SettableState, afterCalls = false): void {
    const { store } = this.context;
    this.dismiss();
    this.#queue = [...new Set(agentIds)];
    this.#waitsForCalls = afterCalls && state === 'NOT_READY';
    this.#lastOnlineAt = this.context.clock.monotonic();
    for (const id of this.#queue) {
      const agent = store.tables.agents.get(id);
      store.tables.bulkResults.put({
        id,
        name: agent ? fullName(agent) : id,
        outcome: 'queued',
        message: '',
      });
    }
    store.set({
      bulk: { state, status: 'running', total: this.#queue.length, settled: 0, waiting: 0 },
    });
    this.#pace(state);
  }

  cancel(why = 'Cancelled.'): void {
    this.#waitsForCalls = false;
    for (const id of this.#waiting) this.stopWaitingFor(id, why);
    for (const id of this.#queue.splice(0)) this.#settle(id, 'not-sent', why);
  }

  stopWaitingFor(id: string, why = 'Cancelled.'): void {
    if (this.#waiting.delete(id)) this.#settle(id, 'not-sent', why);
  }

  dismiss(): void {
    const { store } = this.context;
    if (store.values.bulk && store.values.bulk.status !== 'finished') {
      throw new FailureError('refused', 'A bulk action is under way. Wait for it, or cancel it.');
    }
    store.set({ bulk: null });
    for (const { id } of store.tables.bulkResults.all()) store.tables.bulkResults.remove(id);
  }

  #pace(state: SettableState): void {
    const { store, clock, signal } = this.context;
    const isOnline = store.values.connection.status === 'online';
    this.#update({ status: isOnline ? 'running' : 'paused' });
    if (clock.monotonic() - this.#lastOnlineAt >= OUTAGE_PATIENCE_MS) {
      return this.cancel('The connection to Finesse was lost.');
    }
    if (isOnline) this.#lastOnlineAt = clock.monotonic();
    if (isOnline) this.#queueFreed();
    if (isOnline && this.#inFlight < MOST_IN_FLIGHT) this.#sendNext(state);
    if (store.values.bulk?.status !== 'finished')
      this.#stopPacing = schedule(clock, INTERVAL_MS, signal, () => this.#pace(state));
  }

  /** They go first, because their next call may be moments away. */
  #queueFreed(): void {
    for (const id of this.#waiting) {
      if (this.#hasCall(id)) continue;
      this.#waiting.delete(id);
      this.#queue.unshift(id);
      this.#mark(id, 'queued', '');
    }
  }

  #sendNext(state: SettableState): void {
    for (let id; (id = this.#queue.shift());) {
      const needless = this.#whyNeedless(id, state);
      if (needless) this.#settle(id, 'skipped', needless);
      else if (state === 'NOT_READY' && this.#hasCall(id)) this.#putOff(id);
      else return void this.#send(id, state);
    }
  }

  #putOff(id: string): void {
    if (!this.#waitsForCalls) return this.#settle(id, 'not-sent', ON_A_CALL);
    this.#waiting.add(id);
    this.#mark(id, 'waiting', 'Set Not ready as each call ends.');
  }

  #hasCall(id: string): boolean {
    const agent = this.context.store.tables.agents.get(id);
    return agent !== undefined && hasCall(agent);
  }

  #whyNeedless(id: string, state: SettableState): string | undefined {
    const { tables, values } = this.context.store;
    const agent = tables.agents.get(id);
    if (!agent) return 'Not in a team of yours.';
    if (id === values.user?.id) return 'Your own state is left alone.';
    if (agent.state === state) return `Already ${stateLabel(state)}.`;
    if (agent.pendingState === state) return `Already due to be ${stateLabel(state)}.`;
    return agent.state === 'LOGOUT' ? 'Not signed in.' : undefined;
  }

  async #send(id: string, state: SettableState): Promise<void> {
    const { store, clock, signal } = this.context;
    this.#inFlight++;
    this.#mark(id, 'sending', '');
    const failure = await this.setState(id, state).then(() => null, toFailure);
    this.#inFlight--;
    if (signal.aborted) return;
    if (!failure) {
      const isPending = store.tables.agents.get(id)?.pendingState === state;
      return this.#settle(id, 'done', isPending ? 'Takes effect when the call ends.' : '');
    }

    const fail = (): void => this.#settle(id, OUTCOMES[failure.kind] ?? 'failed', failure.message);
    if (failure.kind !== 'refused' || state !== 'NOT_READY') return fail();
    schedule(clock, EVENT_LAG_MS, signal, () => (this.#hasCall(id) ? this.#putOff(id) : fail()));
  }

  #settle(id: string, outcome: BulkResult['outcome'], message: string): void {
    this.#mark(id, outcome, message);
    const { settled = 0, total = 0 } = this.context.store.values.bulk ?? {};
    const isLast = settled + 1 === total;
    if (isLast) this.#stopPacing();
    this.#update({ settled: settled + 1, ...(isLast && { status: 'finished' }) });
  }

  #mark(id: string, outcome: BulkResult['outcome'], message: string): void {
    const { bulkResults } = this.context.store.tables;
    bulkResults.put({ id, name: bulkResults.get(id)?.name ?? id, outcome, message });
    this.#update({ waiting: this.#waiting.size });
  }

  #update(change: Partial<Bulk>): void {
    const { store } = this.context;
    if (store.values.bulk) store.set({ bulk: { ...store.values.bulk, ...change } });
  }
}
