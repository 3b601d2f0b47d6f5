import { waitAtMost, type Clock } from '../runtime/clock';

/** Credentials that were accepted this recently are taken to be good still. */
const FRESH_MS = 2_000;
/** How long an unanswered request keeps the next one waiting. */
const TURN_MS = 1_000;

/**
 * Five refused passwords lock an account, and a password can be changed at any moment. So after a
 * quiet spell requests go one at a time until one is accepted, and a 401 that may only mean "not
 * permitted" holds the others back until a read of the user's own record has told which it is.
 */
export class CredentialCheck {
  #acceptedAt = -Infinity;
  #checking: Promise<void> | undefined;
  /** Lists take turns among themselves, so that a slow one never delays a call. */
  readonly #turns = new Map<'list' | 'call', Promise<unknown>>();

  constructor(
    private readonly clock: Clock,
    private readonly readOwnUser: () => Promise<unknown>,
  ) {}

  get isFresh(): boolean {
    return this.clock.monotonic() - this.#acceptedAt < FRESH_MS;
  }

  async inTurn<T>(kind: 'list' | 'call', send: () => Promise<T>): Promise<T> {
    for (let wait; (wait = this.#checking ?? (!this.isFresh && this.#turns.get(kind)));) {
      await wait.catch(() => undefined);
    }
    const reply = send();
    if (!this.isFresh) {
      const turn = waitAtMost(this.clock, TURN_MS, reply).then(() => this.#turns.delete(kind));
      this.#turns.set(kind, turn);
    }
    return reply;
  }

  accepted(): void {
    this.#acceptedAt = this.clock.monotonic();
  }

  refused(): void {
    this.#acceptedAt = -Infinity;
  }

  /** Rejects as the read of the user's own record does. */
  verify(): Promise<void> {
    return (this.#checking ??= this.readOwnUser()
      .then(() => this.accepted())
      .finally(() => (this.#checking = undefined)));
  }
}
