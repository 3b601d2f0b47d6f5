import { waitAtMost, type Clock } from '../runtime/clock';

/** Credentials that were accepted this recently are taken to be good still. */
const FRESH_MS = 2_000;
/** How long an unanswered request keeps the next one waiting. */
const TURN_MS = 1_000;
/** With the read that follows a 401, these make four: one short of a lockout. */
const MOST_UNANSWERED = { list: 2, call: 1 };

type Kind = keyof typeof MOST_UNANSWERED;

/**
 * Five refused passwords lock an account, and a password can be changed at any moment. So few requests
 * are unanswered at a time, and a 401 that may only mean "not permitted" holds the others back until
 * a read of the user's own record has told which it is.
 */
export class CredentialCheck {
  #acceptedAt = -Infinity;
  #checking: Promise<void> | undefined;
  /** Lists take turns among themselves, so that a slow one never delays a call. */
  readonly #turns = { list: new Set<Promise<void>>(), call: new Set<Promise<void>>() };

  constructor(
    private readonly clock: Clock,
    private readonly readOwnUser: () => Promise<unknown>,
    /** True for a password that the user has just typed, and for a token, which locks nothing. */
    private readonly mayHurry: () => boolean,
  ) {}

  /** Whether requests can go all at once, and a 401 for someone else's object be taken at its word. */
  get isSure(): boolean {
    return this.#isFresh && this.mayHurry();
  }

  get #isFresh(): boolean {
    return this.clock.monotonic() - this.#acceptedAt < FRESH_MS;
  }

  async inTurn<T>(kind: Kind, send: () => Promise<T>): Promise<T> {
    const turns = this.#turns[kind];
    const most = (): number => (this.#isFresh ? MOST_UNANSWERED[kind] : 1);
    while (this.#checking || (!this.isSure && turns.size >= most())) {
      await (this.#checking ?? Promise.race(turns)).catch(() => undefined);
    }
    const reply = send();
    if (!this.isSure) {
      const turn = waitAtMost(this.clock, TURN_MS, reply).then((): void => void turns.delete(turn));
      turns.add(turn);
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
