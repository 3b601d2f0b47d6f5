import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Agent, Team } from '../centre/model';
import { SECOND, type Clock } from '../runtime/clock';

export interface TeamMessage {
  id: string;
  createdBy: Agent;
  createdAt: number;
  /** In seconds. */
  duration: number;
  content: string;
  teams: Team[];
}

/** The messages that both nodes hold. One that expires just goes: no event says so. */
export class TeamMessages extends EventEmitter<{ change: ['POST' | 'DELETE', TeamMessage] }> {
  private messages: TeamMessage[] = [];

  constructor(private readonly clock: Clock) {
    super();
  }

  /** Oldest first. */
  active(): TeamMessage[] {
    const now = this.clock.now();
    return this.messages.filter(({ createdAt, duration }) => now < createdAt + duration * SECOND);
  }

  add(details: Omit<TeamMessage, 'id' | 'createdAt'>): TeamMessage {
    const message = { ...details, id: randomUUID(), createdAt: this.clock.now() };
    this.messages = [...this.active(), message];
    this.emit('change', 'POST', message);
    return message;
  }

  remove(message: TeamMessage): void {
    this.messages = this.messages.filter((other) => other !== message);
    this.emit('change', 'DELETE', message);
  }
}
