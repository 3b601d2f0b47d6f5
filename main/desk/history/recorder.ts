import { fullName, type Agent } from '@common/model/agent';
import type { Activity } from '@common/model/history';
import type { QueueStatistics } from '@common/model/queue';
import { reasonLabel, takesReason } from '@common/state-groups';
import {
  emptyBatch,
  movedEntry,
  type Batch,
  type FeedName,
  type Figures,
} from '../../storage/history/batch';
import { isLive, type OversightContext } from '../oversight-context';
import type { HistoryClock } from './history-clock';

/** A longer silence between two looks at the clock is a machine that slept. */
const ASLEEP_AFTER_MS = 10_000;
/** By this long after waking, a connection that has died is no longer taken for live. */
const UNSURE_MS = 3_000;
/** An event that seems later or earlier than this was stamped by a clock that has just been set. */
const LATEST_EVENT_MS = 20_000;
const EARLIEST_EVENT_MS = 2_000;

const FEEDS = [
  ['agents', 'teamsFeed'],
  ['queues', 'queuesFeed'],
] as const;

interface Noted {
  at: number;
  /** Whether `at` is Finesse's time of the change, and not the moment that we saw it. */
  isExact: boolean;
  stateChangeTime: number | null;
  team: string;
  state: string;
  reason: string;
}

function figuresOf(statistics: QueueStatistics, skewMs: number): Figures {
  const longestSince = statistics.startTimeOfLongestCallInQueue;
  const { agentsTalkingInbound, agentsTalkingOutbound, agentsTalkingInternal } = statistics;
  const talking =
    agentsTalkingInbound === null
      ? null
      : agentsTalkingInbound + (agentsTalkingOutbound ?? 0) + (agentsTalkingInternal ?? 0);
  return [
    statistics.callsInQueue,
    longestSince === null ? null : longestSince + skewMs,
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

  constructor(
    private readonly context: OversightContext,
    private readonly time: HistoryClock,
  ) {
    const { store, signal } = context;
    this.startedAt = this.#lookedAt = time.now();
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
    const { skewMs } = this.time;
    this.#batch.activity.push([kind, at + skewMs, id, JSON.stringify(movedEntry(entry, skewMs))]);
  }

  /** What has happened since the last batch, with the open spans brought up to now. */
  take(): Batch {
    this.#reviewSpans();
    const batch = this.#batch;
    for (const [feed, start] of this.#spans) batch.spans.push([feed, start, this.#lookedAt]);
    this.#batch = { ...emptyBatch(), continued: [...this.#spans] };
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
    const { clock } = this.context;
    if (clock.monotonic() < (this.#unsureUntil ?? -Infinity)) return;
    // The estimate of the server's clock can step back, and spans must not overlap.
    const now = Math.max(this.#lookedAt, this.time.now());
    const hasJumped = this.#unsureUntil === undefined && now - this.#lookedAt > ASLEEP_AFTER_MS;
    // A silent failure is noticed late, and the time since the last word was not seen.
    const currentUntil = Math.min(
      hasJumped ? this.#lookedAt : now,
      (values.connection.outage?.since ?? Infinity) + this.time.skewMs,
    );
    for (const [feed, source] of FEEDS) {
      if (hasJumped || !isLive(values, source)) this.#close(feed, currentUntil);
    }
    this.#unsureUntil = hasJumped ? clock.monotonic() + UNSURE_MS : undefined;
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
    const { store } = this.context;
    const now = seenAt ?? this.time.now();
    // The user may be in no team that they can read.
    const agent = id === store.values.user?.id ? store.values.user : store.tables.agents.get(id);
    if (agent) return this.#noteAgent(agent, now);
    if (this.#noted.delete(id)) this.#batch.changes.push([id, now, '', null, '']);
  }

  #noteAgent(agent: Agent, now: number): void {
    const { id, teamId: team, state, stateChangeTime } = agent;
    const reason = takesReason(state) ? reasonLabel(agent.reason, this.context.platform) : '';
    const last = this.#noted.get(id);
    if (last?.team === team && last.state === state && last.reason === reason) return;
    if (last?.team !== team) this.#batch.members.push([team, id, fullName(agent)]);

    const exact = last ? this.#exactTime(stateChangeTime, last, now) : null;
    const at = Math.max(last?.at ?? 0, exact ?? now);
    this.#noted.set(id, { at, isExact: exact !== null, stateChangeTime, team, state, reason });
    this.#batch.changes.push([id, at, team, state, reason]);
  }

  /** Finesse's own time, provided that it is this change's and that its clock has not just moved. */
  #exactTime(stateChangeTime: number | null, last: Noted, now: number): number | null {
    if (stateChangeTime === null || stateChangeTime === last.stateChangeTime) return null;
    const at = stateChangeTime + this.time.skewMs;
    // A state that we only saw may already have ended by then.
    const earliest = last.isExact ? last.at : Math.min(last.at, now - EARLIEST_EVENT_MS);
    return at >= Math.max(earliest, now - LATEST_EVENT_MS) && at <= now + EARLIEST_EVENT_MS
      ? at
      : null;
  }

  #queueChanged(id: string, at = this.time.now()): void {
    if (!this.#spans.has('queues')) return;
    const queue = this.context.store.tables.queues.get(id);
    if (!queue) return void this.#batch.samples.push([id, at, null, null, null, null]);
    this.#batch.queues.push([id, queue.name]);
    this.#batch.samples.push([id, at, ...figuresOf(queue.statistics, this.time.skewMs)]);
  }
}
