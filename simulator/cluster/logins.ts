import type { Centre } from '../centre/centre';
import type { Agent } from '../centre/model';
import { MINUTE } from '../runtime/clock';
import type { IdentityService } from '../sso/identity-service';

const MAX_TRIES = 5;
const LOCKOUT_MS = 5 * MINUTE;

/** The application user, who has the configuration APIs and no XMPP account. */
export const ADMINISTRATOR = { id: 'admin', password: 'demo-admin' } as const;

export type Administrator = typeof ADMINISTRATOR;
export type Refusal = 'refused' | 'locked';

/** Checks passwords. One count of failures covers REST and XMPP on both nodes. */
export class Logins {
  private readonly failures = new Map<object, number>();
  private readonly lockedUntil = new Map<object, number>();

  constructor(
    private readonly centre: Centre,
    private readonly sso: IdentityService,
  ) {}

  /** Finesse does not know the password of a single sign-on user, so it is always refused. */
  check(agent: Agent | undefined, password: string): Agent | Refusal {
    return agent && !this.sso.serves(agent) ? this.attempt(agent, password) : 'refused';
  }

  checkAdministrator(password: string): Administrator | Refusal {
    return this.attempt(ADMINISTRATOR, password);
  }

  private attempt<T extends { password: string }>(account: T, password: string): T | Refusal {
    const now = this.centre.clock.now();
    if (now < (this.lockedUntil.get(account) ?? -Infinity)) return 'locked';

    const failures = password === account.password ? 0 : (this.failures.get(account) ?? 0) + 1;
    this.failures.set(account, failures % MAX_TRIES);
    if (failures === MAX_TRIES) this.lockedUntil.set(account, now + LOCKOUT_MS);
    return failures === 0 ? account : 'refused';
  }
}
