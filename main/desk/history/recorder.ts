import { fullName, type Agent } from '@common/model/agent';
import type { Activity } from '@common/model/history';
import type { QueueStatistics } from '@common/model/queue';
import { reasonLabel, takesReason } from '@common/state-groups';
import { emptyBatch, type Batch, type FeedName, type Figures } from '../../storage/history/batch';
import { isLive, type OversightContext } from '../oversight-context';

/** A longer silence between two looks at the clock is a machine that slept. */
const ASLEEP_AFTER_MS = 10_000;
/** Or one whose clock was set. By this long after, the server has been asked the time again. */
const UNSURE_MS = 3_000;

const FEEDS = [
  ['agents', 'teamsFeed'],
  ['queues', 'queuesFeed'],
] as const;

interface Noted {
  at: number;
  stateChangeTime: number | null;
  team: string;
  state: string;
  reason: string;
}

function figuresOf(statistics: QueueStatistics): Figures {
  const { agentsTalkingInbound, agentsTalkingOutbound, agentsTalkingInternal } = statistics;
  const talking =
    agentsTalkingInbound === null
      ? null
      : agentsTalkingInbound + (agentsTalkingOutbound ?? 0) + (agentsTalkingInternal ?? 0);
  return [
    statistics.callsInQueue,
    statistics.startTimeOfLongestCallInQueue,
    statistics.agentsReady,
    talking,
  ];
}

/**
 * Turns changes of the state into rows. Each span of being connected opens with a row for everyone,
 * so that it can be read with nothing assumed about the time before it.
 */
export class Recorder {
  readonly startedAt: number;
  #batch = emptyBatch();
  /** The start of each feed's open span. */
  readonly #spans = new Map<FeedName, number>();
  readonly #noted = new Map<string, Noted>();
  #lookedAt: number;
  #unsureUntil: number | undefined;

  constructor(private readonly context: OversightContext) {
    const { store, signal } = context;
    this.startedAt = this.#lookedAt = context.serverNow();
    store.tables.agents.watch(signal, (id) => this.#agentChanged(id));
    store.tables.queues.watch(signal, (id) => this.#queueChanged(id));
    store.watch(signal, ['user'], () => this.#agentChanged(store.values.user?.id ?? ''));
    store.watch(signal, ['connection', 'teamsFeed', 'queuesFeed'], () => this.#reviewSpans());
    this.#openSpans();
  }

  note<Kind extends keyof Activity>(
    kind: Kind,
    at: number,
    id: string,
    entry: Activity[Kind][number],
  ): void {
    this.#batch.activity.push([kind, at, id, JSON.stringify(entry)]);
  }

  /** What has happened since the last batch, with the open spans brought up to now. */
  take(): Batch {
    this.#reviewSpans();
    const batch = this.#batch;
    for (const [feed, start] of this.#spans) batch.spans.push([feed, start, this.#lookedAt]);
    this.#batch = emptyBatch();
    return batch;
  }

  /** Ends the spans that opened before this time and begins new ones, with no gap between. */
  renewSpans(before: number): void {
    this.#reviewSpans();
    for (const [feed, start] of this.#spans) if (start < before) this.#close(feed, this.#lookedAt);
    this.#openSpans();
  }

  #reviewSpans(): void {
    const { values } = this.context.store;
    const { clock, serverNow } = this.context;
    if (clock.now() < (this.#unsureUntil ?? 0)) return;
    // The estimate of the server's clock can step back, and spans must not overlap.
    const now = Math.max(this.#lookedAt, serverNow());
    const hasJumped = this.#unsureUntil === undefined && now - this.#lookedAt > ASLEEP_AFTER_MS;
    // A silent failure is noticed late, and the time since the last word was not seen.
    const currentUntil = Math.min(
      hasJumped ? this.#lookedAt : now,
      values.connection.outage?.since ?? now,
    );
    for (const [feed, source] of FEEDS) {
      if (hasJumped || !isLive(values, source)) this.#close(feed, currentUntil);
    }
    this.#unsureUntil = hasJumped ? clock.now() + UNSURE_MS : undefined;
    if (hasJumped) return;
    this.#lookedAt = now;
    this.#openSpans();
  }

  #close(feed: FeedName, at: number): void {
    const start = this.#spans.get(feed);
    if (start !== undefined) this.#batch.spans.push([feed, start, Math.max(start, at)]);
    this.#spans.delete(feed);
  }

  #openSpans(): void {
    const { values, tables } = this.context.store;
    const at = this.#lookedAt;
    if (this.#unsureUntil !== undefined) return;
    for (const [feed, source] of FEEDS) {
      if (this.#spans.has(feed) || !isLive(values, source)) continue;
      this.#spans.set(feed, at);
      if (feed === 'queues') {
        for (const { id } of tables.queues.all()) this.#queueChanged(id, at);
      } else {
        this.#noted.clear();
        for (const agent of [values.user ?? [], tables.agents.all()].flat())
          this.#agentChanged(agent.id, at);
      }
    }
  }

  #agentChanged(id: string, seenAt?: number): void {
    if (!this.#spans.has('agents')) return;
    const { store, serverNow } = this.context;
    // The user may be in no team that they can read.
    const agent = id === store.values.user?.id ? store.values.user : store.tables.agents.get(id);
    if (agent) return this.#noteAgent(agent, seenAt ?? serverNow());
    if (this.#noted.delete(id)) this.#batch.changes.push([id, serverNow(), '', null, '']);
  }

  #noteAgent(agent: Agent, now: number): void {
    const { id, teamId: team, state, stateChangeTime } = agent;
    const reason = takesReason(state) ? reasonLabel(agent.reason, this.context.platform) : '';
    const last = this.#noted.get(id);
    if (last?.team === team && last.state === state && last.reason === reason) return;
    if (last?.team !== team) this.#batch.members.push([team, id, fullName(agent)]);

    // Finesse's own time is exact however late the event comes, but only if it is this change's.
    const isTimed = last && stateChangeTime !== null && stateChangeTime !== last.stateChangeTime;
    const at = Math.max(
      last?.at ?? 0,
      isTimed ? Math.min(stateChangeTime, now + ASLEEP_AFTER_MS) : now,
    );
    this.#noted.set(id, { at, stateChangeTime, team, state, reason });
    this.#batch.changes.push([id, at, team, state, reason]);
  }

  #queueChanged(id: string, at = this.context.serverNow()): void {
    if (!this.#spans.has('queues')) return;
    const queue = this.context.store.tables.queues.get(id);
    if (!queue) return void this.#batch.samples.push([id, at, null, null, null, null]);
    this.#batch.queues.push([id, queue.name]);
    this.#batch.samples.push([id, at, ...figuresOf(queue.statistics)]);
  }
}
