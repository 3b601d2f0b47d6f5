import type { Centre } from './centre';
import type { Agent, AgentState, Queue } from './model';
import type { Statistics } from './statistics';

/** Of each kind. When twice as many have gathered, the older half goes. */
const KEPT = 50_000;

interface Change {
  at: number;
  agentId: string;
  state: AgentState;
  reasonCode: string;
  reasonLabel: string;
}

interface Sample {
  at: number;
  queueId: string;
  waiting: number;
  longestSince: number | null;
  ready: number;
  talking: number;
}

/** The reply to `GET /record`: what really happened, oldest first, and whole from `since`. */
export interface CentreRecord {
  since: number;
  changes: Change[];
  samples: Sample[];
}

/** Starts the record with everyone as they stand. */
export function keepRecord(centre: Centre, statistics: Statistics): CentreRecord {
  const { clock } = centre;
  const record: CentreRecord = { since: clock.now(), changes: [], samples: [] };
  const latest = new Map<Agent, Change>();

  function append<Entry extends { at: number }>(log: Entry[], entry: Entry): void {
    if (log.push(entry) < 2 * KEPT) return;
    record.since = Math.max(record.since, log.splice(0, KEPT).at(-1)?.at ?? 0);
  }

  function noteAgent(agent: Agent): void {
    const { id: agentId, state, reason } = agent;
    const { code: reasonCode = '', label: reasonLabel = '' } = reason ?? {};
    const last = latest.get(agent);
    if (last?.state === state && last.reasonCode === reasonCode) return;
    const at = last ? agent.stateChangeTime : record.since;
    const change = { at, agentId, state, reasonCode, reasonLabel };
    latest.set(agent, change);
    append(record.changes, change);
  }

  function noteQueue(queue: Queue): void {
    const figures = statistics.actual(queue);
    append(record.samples, {
      at: clock.now(),
      queueId: queue.id,
      waiting: figures.callsInQueue,
      longestSince: figures.startTimeOfLongestCallInQueue ?? null,
      ready: figures.agentsReady,
      talking:
        figures.agentsTalkingInbound +
        figures.agentsTalkingOutbound +
        figures.agentsTalkingInternal,
    });
  }

  centre.agents.forEach(noteAgent);
  centre.on('agent', noteAgent).on('statistics', noteQueue);
  return record;
}
