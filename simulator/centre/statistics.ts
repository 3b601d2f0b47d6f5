import { SECOND } from '../runtime/clock';
import type { Centre } from './centre';
import { ownLegs, queueOf, type Agent, type Queue } from './model';

const PUBLISH_EVERY_MS = 10 * SECOND;

const NOBODY = {
  agentsReady: 0,
  agentsNotReady: 0,
  agentsTalkingInbound: 0,
  agentsTalkingOutbound: 0,
  agentsTalkingInternal: 0,
  agentsWrapUpNotReady: 0,
  agentsWrapUpReady: 0,
  agentsBusyOther: 0,
  agentsLoggedOn: 0,
};

type Counts = typeof NOBODY;
type Tally = [counts: Counts, column: keyof Counts];

export interface Figures extends Counts {
  callsInQueue: number;
  startTimeOfLongestCallInQueue?: number;
}

const UNAVAILABLE = Object.fromEntries(
  [...Object.keys(NOBODY), 'callsInQueue'].map((name) => [name, -1]),
) as Counts & { callsInQueue: number };

/** Queue figures, kept up as agents change so that no event costs a walk over everyone. */
export class Statistics {
  /** Queues that report -1 for every figure, while the rest go on. */
  readonly unavailable = new Set<Queue>();
  private readonly counts = new Map<Queue, Counts>();
  private readonly tallies = new Map<Agent, Tally[]>();
  private readonly published = new Map<Queue, Figures>();

  constructor(private readonly centre: Centre) {
    centre.on('agent', (agent) => this.recount(agent));
    centre.on('assignment', (agent) => this.recount(agent));
  }

  startPublishing(): void {
    for (const queue of this.centre.queues.values()) {
      const figures = this.reported(queue);
      const changed = JSON.stringify(figures) !== JSON.stringify(this.published.get(queue));
      this.published.set(queue, figures);
      if (changed) this.centre.emit('statistics', queue);
    }
    this.centre.clock.after(PUBLISH_EVERY_MS, () => this.startPublishing());
  }

  actual(queue: Queue): Figures {
    const [longest] = queue.waiting;
    return {
      callsInQueue: queue.waiting.size,
      startTimeOfLongestCallInQueue: longest?.since,
      ...this.countsOf(queue),
    };
  }

  /** What Finesse says, which a struggling server lets fall behind the truth. */
  reported(queue: Queue): Figures {
    const mode = this.centre.deployment.quirks.queueStatistics;
    if (mode === 'unavailable' || this.unavailable.has(queue)) return UNAVAILABLE;
    return (mode === 'frozen' && this.published.get(queue)) || this.actual(queue);
  }

  private countsOf(queue: Queue): Counts {
    const counts = this.counts.get(queue) ?? { ...NOBODY };
    this.counts.set(queue, counts);
    return counts;
  }

  private recount(agent: Agent): void {
    for (const [counts, column] of this.tallies.get(agent) ?? []) counts[column]--;
    const queues = agent.state === 'LOGOUT' ? [] : [...agent.queues];
    const tallies = queues.flatMap((queue): Tally[] => [
      [this.countsOf(queue), 'agentsLoggedOn'],
      [this.countsOf(queue), columnOf(agent, queue)],
    ]);
    for (const [counts, column] of tallies) counts[column]++;
    this.tallies.set(agent, tallies);
  }
}

/** A call counts in the queue that it came from; the agent's other queues see "busy other". */
function columnOf(agent: Agent, queue: Queue): keyof Counts {
  if (agent.state === 'READY') return 'agentsReady';
  if (agent.state === 'NOT_READY') return 'agentsNotReady';
  const [call] = ownLegs(agent);
  const source = call && queueOf(...call);
  if (!source)
    return call?.[0].callType === 'OUT' ? 'agentsTalkingOutbound' : 'agentsTalkingInternal';
  if (source !== queue || agent.state.startsWith('RESERVED')) return 'agentsBusyOther';
  if (agent.state === 'WORK') return 'agentsWrapUpNotReady';
  if (agent.state === 'WORK_READY') return 'agentsWrapUpReady';
  return call[0].callType === 'OUTBOUND' ? 'agentsTalkingOutbound' : 'agentsTalkingInbound';
}
