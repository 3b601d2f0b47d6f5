import { alertIdOf, type QueueRule } from '@common/model/alert';
import { OLD_FIGURES_MS, type WatchedQueue } from '@common/model/queue';
import type { OversightContext } from '../oversight-context';
import type { Board, Finding } from './board';
import { Deadlines } from './deadlines';
import { covers, inWords, judge, mostSpecific, type Breach } from './rules';

/** Three of Finesse's updates: a queue that hovers at a threshold keeps its one alert. */
const CLEAR_AFTER_MS = 30_000;

/**
 * Applies the rules to one queue at a time. Finesse sends figures only when they change, so those
 * that stand still count as true. Missing figures neither raise an alert nor clear one.
 */
export class QueueAlerts {
  readonly #deadlines: Deadlines;
  /** By queue: since when calls have waited with nobody Ready, and since when no rule is broken. */
  readonly #unstaffedSince = new Map<string, number>();
  readonly #calmSince = new Map<string, number>();

  constructor(
    private readonly context: OversightContext,
    private readonly board: Board,
  ) {
    this.#deadlines = new Deadlines(context, (id) => this.review(id));
  }

  reviewAll(): void {
    const { queues, alerts } = this.context.store.tables;
    const flagged = alerts
      .all()
      .flatMap(({ subject }) => (subject.type === 'queue' ? subject.ids : []));
    for (const id of new Set([...flagged, ...queues.all().map(({ id }) => id)])) this.review(id);
  }

  pause(): void {
    this.#deadlines.clear();
    this.#calmSince.clear();
  }

  review(id: string): void {
    const alertId = alertIdOf('queue', id);
    const now = this.context.serverNow();
    const queue = this.context.store.tables.queues.get(id);
    const rules = queue ? this.#rulesFor(queue) : [];
    const standing = this.board.get(alertId);
    const { callsInQueue, agentsReady } = queue?.statistics ?? {};
    if (callsInQueue && agentsReady === 0)
      this.#unstaffedSince.set(id, this.#unstaffedSince.get(id) ?? now);
    // A missing figure does not show that the calls were answered, or that someone is Ready.
    else if (!standing || callsInQueue === 0 || agentsReady) this.#unstaffedSince.delete(id);

    const judged = queue ? rules.filter(({ kind }) => canJudge(queue, kind)) : [];
    const { worst, nextAt } = judge(
      queue ? judged.flatMap((rule) => this.#breach(queue, rule)) : [],
      now,
    );
    const isStanding = ({ kind }: QueueRule): boolean => kind === standing?.kind;
    const calmSince = this.#calmSince.get(id) ?? now;
    const lingers = !worst && judged.some(isStanding) && now < calmSince + CLEAR_AFTER_MS;
    if (lingers) this.#calmSince.set(id, calmSince);
    else this.#calmSince.delete(id);
    const oldAt = (queue?.updatedAt ?? Infinity) + OLD_FIGURES_MS;
    const calmAt = lingers ? calmSince + CLEAR_AFTER_MS : Infinity;
    this.#deadlines.set(id, Math.min(nextAt, calmAt, worst && now < oldAt ? oldAt : Infinity));

    if (queue && worst) {
      this.board.show(alertId, finding(queue, worst, standing?.since ?? worst.since, now >= oldAt));
    } else if (queue && standing && lingers) {
      this.board.show(alertId, { ...standing, message: `${waitingAt(queue)}, easing` });
    } else if (queue && standing && rules.some(isStanding) && !judged.some(isStanding)) {
      const message = `${queue.name}: figures are missing, so this may still need attention`;
      this.board.show(alertId, { ...standing, message });
    } else {
      this.board.show(alertId, undefined);
      if (standing || callsInQueue === 0) this.board.forgetSnooze(alertId);
    }
  }

  #rulesFor({ id }: WatchedQueue): QueueRule[] {
    const { alertRules } = this.context.store.values;
    return mostSpecific(
      alertRules.filter(
        (rule): rule is QueueRule =>
          rule.enabled && 'queueIds' in rule && covers(rule.queueIds, id),
      ),
    );
  }

  #breach({ id, statistics, updatedAt }: WatchedQueue, rule: QueueRule): Breach<QueueRule>[] {
    const { callsInQueue, startTimeOfLongestCallInQueue: longestSince } = statistics;
    const from = (since: number): Breach<QueueRule>[] => [{ rule, urgency: rule.urgency, since }];
    if (!callsInQueue) return [];
    // After a node's clock is set back, the figures are dated in the future.
    const seenAt = Math.min(updatedAt, this.context.serverNow());
    if (rule.kind === 'calls-waiting') return callsInQueue >= rule.calls ? from(seenAt) : [];
    const start = rule.kind === 'longest-wait' ? longestSince : this.#unstaffedSince.get(id);
    return start ? from(start + rule.seconds * 1000) : [];
  }
}

function canJudge({ statistics }: WatchedQueue, kind: QueueRule['kind']): boolean {
  const { callsInQueue, agentsReady, startTimeOfLongestCallInQueue: longestSince } = statistics;
  if (!callsInQueue) return callsInQueue === 0;
  if (kind === 'nobody-ready') return agentsReady !== null;
  return kind === 'calls-waiting' || longestSince !== null;
}

function waitingAt({ name, statistics }: WatchedQueue): string {
  return `${name}: ${statistics.callsInQueue} waiting`;
}

function finding(
  queue: WatchedQueue,
  { rule, urgency }: Breach<QueueRule>,
  since: number,
  isUnchanged: boolean,
): Finding {
  const parts = [waitingAt(queue)];
  if (rule.kind === 'longest-wait') parts.push(`longest over ${inWords(rule.seconds)}`);
  if (queue.statistics.agentsReady === 0) parts.push('nobody ready');
  if (isUnchanged) parts.push(`figures unchanged for over ${inWords(OLD_FIGURES_MS / 1000)}`);
  return {
    kind: rule.kind,
    subject: { type: 'queue', ids: [queue.id] },
    message: parts.join(', '),
    since,
    urgency,
    action: 'open-queue',
  };
}
