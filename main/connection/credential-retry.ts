import { FailureError, type Failure } from '@common/failure';
import { UnrecognisedRefusal } from '../finesse/rest-errors';
import { cancelled, onAbort, sleep, unlessAborted } from '../runtime/clock';
import type { Cluster } from './cluster';

const RETRY_MS = 10_000;
/** Before each retry, the most refusals that may have been counted. The user's own try is never past the fifth. */
const MOST_REFUSALS = [3, 2];
const TRIES_BEFORE_LOCKOUT = 5;

interface Owner {
  /** False for `watch`, which has nobody at the keyboard. */
  canAsk: boolean;
  asking(): void;
}

/** Decides when credentials that were refused in mid-shift may be sent again. */
export class CredentialRetry {
  /** Set while the user is being asked for their password. */
  refusal: Failure | null = null;
  #unrecognised = 0;
  #resume: (() => void) | undefined;
  #renewal: { resolve(): void; reject(error: unknown): void } | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly signal: AbortSignal,
    private readonly owner: Owner,
  ) {
    onAbort(signal, () => this.settle(cancelled()));
  }

  /** A firewall may stand before one node only, so the nodes take turns to be tried first. */
  get prefersOtherNode(): boolean {
    return this.#unrecognised > 0 && this.#unrecognised % 2 === 0;
  }

  /** Resolves to true when it is time for another try, or to false if there will be none. */
  async permit(error: FailureError): Promise<boolean> {
    const { identity, options } = this.cluster;
    const isUnrecognised = error instanceof UnrecognisedRefusal;
    this.#unrecognised = isUnrecognised ? this.#unrecognised + 1 : 0;
    // A refused token locks no account.
    const counted = identity.usesSignOn ? 0 : identity.refusals;
    const mayPass = !this.refusal && counted <= (MOST_REFUSALS[this.#unrecognised - 1] ?? -1);
    if (!mayPass && (identity.usesSignOn || !this.owner.canAsk)) return false;
    const wait = mayPass ? sleep(options.runtime.clock, RETRY_MS, this.signal) : this.#ask(error);
    await wait.catch(() => undefined);
    this.cluster.forgetRefusal();
    return !this.signal.aborted;
  }

  /** Settles as the try with this password does. */
  async renew(password: string): Promise<void> {
    const resume = this.#resume;
    if (!resume) throw new FailureError('refused', 'Floorwatch is not waiting for a password.');
    this.#resume = undefined;
    this.cluster.identity.usePassword(password);
    return new Promise((resolve, reject) => {
      this.#renewal = { resolve, reject };
      resume();
    });
  }

  /** Call when a try ends in anything but a refusal of the credentials. */
  settle(error?: unknown): void {
    if (error) this.#renewal?.reject(error);
    else this.#renewal?.resolve();
    this.#renewal = undefined;
    this.refusal = null;
    this.#unrecognised = 0;
  }

  #ask(error: FailureError): Promise<void> {
    const isLastTry = this.cluster.identity.refusals === TRIES_BEFORE_LOCKOUT - 1;
    const message =
      'This password was refused. One more wrong try locks the account for five minutes.';
    const refusal = isLastTry ? new FailureError('wrong-password', message) : error;
    const answered = new Promise<void>((resolve) => (this.#resume = resolve));
    this.#renewal?.reject(refusal);
    this.refusal = refusal.failure;
    this.owner.asking();
    return unlessAborted(answered, this.signal);
  }
}
