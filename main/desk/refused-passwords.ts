import { isFailure } from '@common/failure';
import { lockedOut } from '../finesse/refusals';
import type { Clock } from '../runtime/clock';

const TRIES_BEFORE_LOCKOUT = 5;
const LOCKOUT_MS = 5 * 60_000;

/** Counts refused passwords, because a locked account's 401 may look like any other. */
export class RefusedPasswords {
  readonly #accounts = new Map<string, { count: number; lastAt: number }>();

  constructor(private readonly clock: Clock) {}

  /** Returns the error to report for this failed sign-in. */
  explain(account: string, error: unknown): unknown {
    if (!isFailure(error, 'wrong-password')) return error;
    const now = this.clock.monotonic();
    const earlier = this.#accounts.get(account);
    const count = earlier && now - earlier.lastAt < LOCKOUT_MS ? earlier.count + 1 : 1;
    if (count <= TRIES_BEFORE_LOCKOUT) this.#accounts.set(account, { count, lastAt: now });
    return count >= TRIES_BEFORE_LOCKOUT ? lockedOut(error.failure.detail) : error;
  }

  forget(account: string): void {
    this.#accounts.delete(account);
  }
}
