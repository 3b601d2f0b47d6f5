import { FailureError } from '@common/failure';
import { fullName, isSupervisor, type Agent, type Platform } from '@common/model/agent';
import { isMonitor } from '@common/model/dialog';
import type { Intervention } from '@common/model/history';
import type { SettableState } from '@common/model/supervision';
import type { Clock } from '../runtime/clock';
import { Scope } from '../runtime/scope';
import { watchForAlerts } from './alerts/alerts';
import type { Board } from './alerts/board';
import { BulkActions } from './bulk';
import type { Demo } from './demo';
import { Follow } from './follow';
import { History } from './history/history';
import { findHistory, type HistoryStorage } from './history/source';
import type { OversightContext } from './oversight-context';
import { offline } from './pending-commands';
import type { Shift } from './shift';
import type { Store } from './store';
import type { UserChoices } from './user-choices';

export interface OversightOptions {
  store: Store;
  choices: UserChoices;
  clock: Clock;
  platform: Platform;
  clusterName: string;
  storage: HistoryStorage | undefined;
  demo: Demo | undefined;
}

/** What is built on a running shift: alerts, history, and the supervisor's interventions. */
export class Oversight {
  readonly context: OversightContext;
  readonly alerts: Board;
  readonly bulk: BulkActions;
  readonly #history: History | undefined;
  readonly #lifetime = new Scope();
  #follow: Follow | undefined;

  constructor(
    private readonly shift: Shift,
    { clusterName, storage, demo, ...options }: OversightOptions,
  ) {
    const { connection } = shift;
    const serverNow = (): number => connection.serverClock.now();
    const context = (this.context = { ...options, serverNow, signal: this.#lifetime.signal });
    this.alerts = watchForAlerts(context);
    this.bulk = new BulkActions(context, (agentId, state) => this.setAgentState(agentId, state));
    this.#history =
      storage && new History(context, findHistory(context, storage, clusterName, demo));
  }

  get history(): History {
    if (!this.#history) throw new FailureError('refused', 'No history is kept here.');
    return this.#history;
  }

  /** Resolves once history is written. The store is not touched again. */
  async close(): Promise<void> {
    this.#lifetime.close();
    await this.#history?.closed;
  }

  async retentionChosen(choice: { isShorter: boolean }): Promise<void> {
    await this.#history?.retentionChosen(choice);
  }

  setAgentState(agentId: string, state: SettableState): Promise<void> {
    this.bulk.stopWaitingFor(agentId, 'You chose another state in the meantime.');
    return this.#intervene(state, this.#agent(agentId), ({ teams }) =>
      teams.setAgentState(agentId, state),
    );
  }

  monitor(agentId: string): Promise<void> {
    return this.#intervene('monitor', this.#agent(agentId), ({ monitoring }) =>
      monitoring.monitor(agentId),
    );
  }

  barge(dialogId: string): Promise<void> {
    return this.#intervene('barge', this.#monitoredIn(dialogId), ({ monitoring }) =>
      monitoring.barge(dialogId),
    );
  }

  startRecording(dialogId: string): Promise<void> {
    return this.#intervene('record', this.#monitoredIn(dialogId), ({ monitoring }) =>
      monitoring.startRecording(dialogId),
    );
  }

  dropParticipant(dialogId: string, address: string): Promise<void> {
    return this.#intervene('drop', this.#agentAt(address), ({ monitoring }) =>
      monitoring.dropParticipant(dialogId, address),
    );
  }

  startBulk(agentIds: string[], state: SettableState, afterCalls?: boolean): void {
    this.#requireSupervisor();
    this.bulk.start(agentIds, state, afterCalls);
  }

  follow(agentId: string): void {
    this.#requireSupervisor();
    if (this.shift.teams.require(agentId).id === this.shift.user.current.id) {
      throw new FailureError('refused', 'You cannot follow yourself.');
    }
    this.stopFollowing();
    this.#follow = new Follow(this.context, agentId, () => this.monitor(agentId));
  }

  stopFollowing(): void {
    this.#follow?.stop();
  }

  async #intervene(
    action: Intervention['action'],
    agent: Agent | undefined,
    act: (shift: Shift) => Promise<void>,
  ): Promise<void> {
    if (!this.shift.connection.link) throw offline();
    await act(this.shift);
    if (!agent) return;
    const at = this.context.serverNow();
    this.#history?.noteIntervention({ at, action, agentId: agent.id, agentName: fullName(agent) });
  }

  #requireSupervisor(): void {
    if (!this.shift.connection.link) throw offline();
    if (!isSupervisor(this.shift.user.current)) {
      throw new FailureError('forbidden', 'Only a supervisor can do this.');
    }
  }

  #agent(id: string): Agent | undefined {
    return this.context.store.tables.agents.get(id);
  }

  #agentAt(address: string | undefined): Agent | undefined {
    const agents = this.context.store.tables.agents.all();
    return agents.find(({ extension, state }) => extension === address && state !== 'LOGOUT');
  }

  #monitoredIn(dialogId: string): Agent | undefined {
    const dialog = this.shift.calls.get(dialogId);
    return dialog && isMonitor(dialog) ? this.#agentAt(dialog.toAddress) : undefined;
  }
}
