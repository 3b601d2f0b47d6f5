import type { Centre } from '../centre/centre';
import type { Agent } from '../centre/model';
import { MINUTE } from '../runtime/clock';

const MAX_TRIES = 5;
const LOCKOUT_MS = 5 * MINUTE;

/** Checks passwords. One count of failures covers REST and XMPP on both nodes. */
export class Logins {
  private readonly failures = new Map<Agent, number>();
  private readonly lockedUntil = new Map<Agent, number>();

  constructor(private readonly centre: Centre) {}

  check(userId: string, password: string): Agent | 'refused' | 'locked' {
    const agent = this.centre.findUser(userId);
    const now = this.centre.clock.now();
    if (!agent) return 'refused';
    if (now < (this.lockedUntil.get(agent) ?? -Infinity)) return 'locked';

    const failures = password === agent.password ? 0 : (this.failures.get(agent) ?? 0) + 1;
    this.failures.set(agent, failures % MAX_TRIES);
    if (failures === MAX_TRIES) this.lockedUntil.set(agent, now + LOCKOUT_MS);
    return failures === 0 ? agent : 'refused';
  }
}
