import type { Centre } from '../centre/centre';
import type { Agent, Caller, Queue } from '../centre/model';
import { Alarms, MINUTE, SECOND } from '../runtime/clock';
import type { Random } from '../runtime/random';
import type { Conversations } from './conversations';

/** The pause between an agent's becoming READY and the router's knowing it. */
const NOTICE_MS = SECOND;

/** Gives the longest-waiting caller to the longest-idle agent. Callers who wait too long give up. */
export class Router {
  /** Longest idle first. */
  private readonly available = new Map<Queue, Set<Agent>>();
  private readonly noticing: Alarms<Agent>;
  private readonly patience: Alarms<Caller>;

  constructor(
    centre: Centre,
    private readonly random: Random,
    private readonly conversations: Conversations,
  ) {
    this.noticing = new Alarms(centre.clock);
    this.patience = new Alarms(centre.clock);
    for (const queue of centre.queues.values()) this.available.set(queue, new Set());
    centre.on('agent', (agent) => this.review(agent));
    centre.on('assignment', (agent) => this.review(agent));
  }

  enqueue(caller: Caller): void {
    const [agent] = this.available.get(caller.queue) ?? [];
    if (agent) return this.conversations.ring(agent, caller);
    const { waiting } = caller.queue;
    waiting.add(caller);
    const patienceMs = 45 * SECOND + this.random.exponential(5 * MINUTE);
    this.patience.set(caller, patienceMs, () => waiting.delete(caller));
  }

  private review(agent: Agent): void {
    for (const agents of this.available.values()) agents.delete(agent);
    if (agent.state === 'READY') this.noticing.set(agent, NOTICE_MS, () => this.employ(agent));
    else this.noticing.cancel(agent);
  }

  private employ(agent: Agent): void {
    const firstInLine = [...agent.queues].flatMap(({ waiting: [first] }) => first ?? []);
    const [caller] = firstInLine.sort((a, b) => a.since - b.since);
    if (caller) {
      caller.queue.waiting.delete(caller);
      this.patience.cancel(caller);
      this.conversations.ring(agent, caller);
    } else {
      for (const queue of agent.queues) this.available.get(queue)?.add(agent);
    }
  }
}
