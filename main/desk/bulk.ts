import { FailureError, toFailure, type FailureKind } from '@common/failure';
import { fullName } from '@common/model/agent';
import type { Bulk, BulkResult, SettableState } from '@common/model/supervision';
import { stateLabel } from '@common/state-groups';
import { schedule } from '../runtime/clock';
import type { OversightContext } from './oversight-context';

/** Five requests a second, and no more than five unanswered: a slow server gets fewer. */
const INTERVAL_MS = 200;
const MOST_IN_FLIGHT = 5;
/** After a longer outage, the floor is no longer the one that the supervisor decided on. */
const OUTAGE_PATIENCE_MS = 60_000;

const OUTCOMES: Partial<Record<FailureKind, BulkResult['outcome']>> = {
  'unknown-outcome': 'unknown',
  offline: 'not-sent',
  // Had the request left this machine, its outcome would be unknown instead.
  unreachable: 'not-sent',
};

/** Sets many agents' state, each with at most one request. */
export class BulkActions {
  #queue: string[] = [];
  #inFlight = 0;
  /** Time asleep counts as an outage too. */
  #lastOnlineAt = 0;
  #stopPacing = (): void => undefined;

  constructor(
    private readonly context: OversightContext,
    private readonly setState: (agentId: string, state: SettableState) => Promise<void>,
  ) {}

  start(agentIds: string[], state: SettableState): void {
    const { store } = this.context;
    this.dismiss();
    this.#queue = [...new Set(agentIds)];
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
    store.set({ bulk: { state, status: 'running', total: this.#queue.length, settled: 0 } });
    this.#pace(state);
  }

  cancel(why = 'Cancelled.'): void {
    this.#stopPacing();
    for (const id of this.#queue.splice(0)) this.#settle(id, 'not-sent', why);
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
    if (isOnline && this.#inFlight < MOST_IN_FLIGHT) this.#sendNext(state);
    if (this.#queue.length)
      this.#stopPacing = schedule(clock, INTERVAL_MS, signal, () => this.#pace(state));
  }

  #sendNext(state: SettableState): void {
    for (let id; (id = this.#queue.shift());) {
      const needless = this.#whyNeedless(id, state);
      if (!needless) return void this.#send(id, state);
      this.#settle(id, 'skipped', needless);
    }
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
    this.#inFlight++;
    this.#mark(id, 'sending', '');
    const failure = await this.setState(id, state).then(() => null, toFailure);
    this.#inFlight--;
    if (this.context.signal.aborted) return;
    this.#settle(
      id,
      failure ? (OUTCOMES[failure.kind] ?? 'failed') : 'done',
      failure?.message ?? '',
    );
  }

  #settle(id: string, outcome: BulkResult['outcome'], message: string): void {
    this.#mark(id, outcome, message);
    const { settled = 0, total = 0 } = this.context.store.values.bulk ?? {};
    this.#update({ settled: settled + 1, ...(settled + 1 === total && { status: 'finished' }) });
  }

  #mark(id: string, outcome: BulkResult['outcome'], message: string): void {
    const { bulkResults } = this.context.store.tables;
    bulkResults.put({ id, name: bulkResults.get(id)?.name ?? id, outcome, message });
  }

  #update(change: Partial<Bulk>): void {
    const { store } = this.context;
    if (store.values.bulk) store.set({ bulk: { ...store.values.bulk, ...change } });
  }
}
