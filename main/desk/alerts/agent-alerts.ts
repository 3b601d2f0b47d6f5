import { fullName, type Agent } from '@common/model/agent';
import { alertIdOf, byUrgency, type AgentRule, type Alert } from '@common/model/alert';
import { groupOf, reasonLabel, stateLabel, takesReason } from '@common/state-groups';
import { systemReason } from '@common/system-reasons';
import type { OversightContext } from '../oversight-context';
import type { Board, Finding } from './board';
import { Deadlines } from './deadlines';
import { covers, inWords, judge, mostSpecific, type Breach } from './rules';

const CONNECTION_LOST = 'connection-lost';
/** Someone whom Finesse signed out longer ago than this has gone home. */
const SIGNED_OUT_MATTERS_MS = 30 * 60_000;
/** A failed node forces its users out over about this long. A later drop is news. */
const ONE_CAUSE_MS = 3 * 60_000;

const TIMED: Record<string, [words: string, action: Alert['action']] | undefined> = {
  talking: ['call', 'monitor'],
  // A held call cannot be monitored.
  hold: ['caller on hold', 'open-agent'],
  'wrap-up': ['wrap-up', 'set-ready'],
};

/** Applies the rules to one agent at a time, when they change or a deadline of theirs comes. */
export class AgentAlerts {
  readonly #deadlines: Deadlines;
  /** A node's failure drops many agents at once. That is one cause, so they share an alert. */
  readonly #disconnected = new Map<string, Finding>();
  readonly #regroup: Deadlines;
  #lastDropAt = -Infinity;

  constructor(
    private readonly context: OversightContext,
    private readonly board: Board,
  ) {
    this.#deadlines = new Deadlines(context, (id) => this.review(id));
    this.#regroup = new Deadlines(context, () => this.#showDisconnected());
  }

  reviewAll(): void {
    const { agents, alerts } = this.context.store.tables;
    const flagged = alerts
      .all()
      .flatMap(({ subject }) => (subject.type === 'agent' ? subject.ids : []));
    const present = agents.all().map(({ id }) => id);
    for (const id of new Set([...flagged, ...this.#disconnected.keys(), ...present]))
      this.review(id);
    this.#showDisconnected();
  }

  pause(): void {
    this.#deadlines.clear();
    this.#regroup.clear();
  }

  review(id: string): void {
    const { store, serverNow } = this.context;
    // A supervisor is Not Ready all day, and has a reminder of their own.
    const agent = id === store.values.user?.id ? undefined : store.tables.agents.get(id);
    const now = serverNow();
    const { worst, nextAt } = judge(agent ? this.#breaches(agent, now) : [], now);
    const finding = agent && worst && this.#finding(agent, worst);
    const lapsesAt =
      worst && agent?.state === 'LOGOUT' ? worst.since + SIGNED_OUT_MATTERS_MS : Infinity;
    this.#deadlines.set(id, Math.min(nextAt, lapsesAt));

    const isDisconnected = finding?.kind === CONNECTION_LOST;
    if (this.#disconnected.delete(id) || isDisconnected) this.#regroup.set(CONNECTION_LOST, now);
    if (isDisconnected) this.#disconnected.set(id, finding);
    this.board.show(alertIdOf('agent', id), isDisconnected ? undefined : finding);
  }

  #breaches(agent: Agent, now: number): Breach<AgentRule>[] {
    const { state, stateChangeTime, teamId } = agent;
    if (stateChangeTime === null) return [];
    if (state === 'LOGOUT' && now >= stateChangeTime + SIGNED_OUT_MATTERS_MS) return [];
    const reason = takesReason(state) ? agent.reason : null;
    const cause = systemReason(this.context.platform, reason)?.cause;
    const matching = this.context.store.values.alertRules.filter((rule): rule is AgentRule => {
      if (!rule.enabled || !('teamIds' in rule) || !covers(rule.teamIds, teamId)) return false;
      if (rule.kind !== 'time-in-state') return rule.kind === cause;
      return rule.state === groupOf(state) && covers(rule.reasonCodes, reason?.code);
    });
    // Being dropped is why the agent is Not Ready, so its length is no second cause.
    const dropped = matching.filter(({ kind }) => kind === cause);
    return mostSpecific(dropped.length ? dropped : matching).map((rule) => ({
      rule,
      urgency: rule.urgency,
      // After a node's clock is set back, what has already happened is dated in the future.
      since:
        'seconds' in rule ? stateChangeTime + rule.seconds * 1000 : Math.min(stateChangeTime, now),
    }));
  }

  #finding(agent: Agent, { rule, urgency, since }: Breach<AgentRule>): Finding {
    const reason = takesReason(agent.state) ? reasonLabel(agent.reason, this.context.platform) : '';
    const [what, action] = TIMED[groupOf(agent.state)] ?? [
      reason || stateLabel(agent.state),
      // Ready would send calls to a desktop that is not there.
      agent.state === 'NOT_READY' && rule.kind !== CONNECTION_LOST ? 'set-ready' : 'open-agent',
    ];
    const words = 'seconds' in rule ? `${what} over ${inWords(rule.seconds)}` : what.toLowerCase();
    const subject: Alert['subject'] = { type: 'agent', ids: [agent.id] };
    return {
      kind: rule.kind,
      subject,
      message: `${fullName(agent)}: ${words}`,
      since,
      urgency,
      action,
    };
  }

  #showDisconnected(): void {
    const ids = [...this.#disconnected.keys()];
    const [first] = [...this.#disconnected.values()].sort(byUrgency);
    const message = `${ids.length} agents lost their connection`;
    const isShared = first && ids.length > 1;
    const known = this.board.get(CONNECTION_LOST)?.subject.ids;
    this.board.show(
      CONNECTION_LOST,
      isShared ? { ...first, subject: { type: 'agent', ids }, message } : first,
    );
    const now = this.context.serverNow();
    const listed = new Set(known);
    if (ids.every((id) => listed.has(id))) return;
    if (known && now - this.#lastDropAt > ONE_CAUSE_MS) this.board.renew(CONNECTION_LOST);
    this.#lastDropAt = now;
  }
}
