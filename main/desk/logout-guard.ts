import { describeFailure, toFailure, type FailureError } from '@common/failure';
import type { ReasonCode, User } from '@common/model/agent';
import { systemReason } from '@common/system-reasons';
import { LATEST_LOGOUT_MS, type Exposure } from '../connection/exposure';
import { isForcedByLostConnection } from '../connection/forced-logout';
import { backoffMs } from '../runtime/backoff';
import { sleep } from '../runtime/clock';
import type { ShiftContext } from './context';
import {
  couldNotRejoin,
  couldNotReturn,
  describeRecovery,
  signedInElsewhere,
  signedOut,
} from './logout-messages';
import { postNotice } from './notices';
import type { OwnUser } from './own-user';

const SIGN_IN_TRIES = 12;
/** How long after a reconnect a state that comes back blank is put down to the failover. */
const SETTLING_MS = 10_000;
/** How long a LOGIN may take to reach the server and take effect. */
const CROSSING_MS = 1_500;
/** How late the event of a sign-out that crossed it may come. */
const LATE_EVENT_MS = 30_000;

/** Where the user meant to be. */
interface Intent {
  ready: boolean;
  reason: ReasonCode | null;
}

/**
 * Undoes a logout or Not Ready that Finesse forced over a lost connection, and obeys every other.
 * It restores a Not Ready reason, but never makes anyone Ready.
 */
export class LogoutGuard {
  #intent: Intent = { ready: false, reason: null };
  /** The last state that was judged. Null before the first sign-in is complete, and after the shift. */
  #judged: User | null = null;
  /** A forced state that is not undone yet, perhaps because the link broke meanwhile. */
  #toUndo: User | null = null;
  #busy = false;
  #signedInAt: string | undefined;
  #lostAt = -Infinity;
  #reconnectedAt = -Infinity;
  #rejoinedAt = -Infinity;

  constructor(
    private readonly context: ShiftContext,
    private readonly user: OwnUser,
    private readonly exposure: Exposure,
    /** Ends the shift; with null, at the user's own wish. */
    private readonly end: (why: FailureError | null) => void,
  ) {}

  /** The shift's first sign-in. */
  async signIn(): Promise<void> {
    await this.user.firstSignIn();
    this.#signedInAt = this.context.link().url;
    this.#judged = this.user.current;
    this.#remember(this.#judged);
  }

  /** Call on each later link, with the user just read. */
  async rejoin(): Promise<void> {
    const { url, signal } = this.context.link();
    const { clock } = this.context.runtime;
    const { outage } = this.context.store.values.connection;
    this.#reconnectedAt = clock.monotonic();
    this.#lostAt = outage ? this.#toMonotonic(outage.since) : -Infinity;
    this.review();
    // A node serves only those who signed in through it. `#undo` sees to a signed-out user.
    const isNeeded = (): boolean =>
      !signal.aborted && url !== this.#signedInAt && this.user.current.state !== 'LOGOUT';
    try {
      await this.#persist(isNeeded, async () => {
        this.#rejoinedAt = clock.monotonic();
        await this.user.signIn();
        this.#signedInAt = url;
      });
    } catch (error) {
      if (signal.aborted) return;
      const message = couldNotRejoin(error);
      postNotice(this.context, { id: 'rejoin', message });
    }
  }

  /** The shift is over, and its state gone. */
  stop(): void {
    this.#judged = null;
  }

  /** Call whenever the user's state may have changed. */
  review(): void {
    if (!this.#judged || this.#busy) return;
    const user = this.user.current;
    if (!isSameState(this.#judged, user)) this.#judge(user);
    if (this.#judged && this.#toUndo && !this.context.link().signal.aborted)
      void this.#undo(this.#toUndo);
  }

  /** A pending state's reason may not be in the event, so the request itself is remembered. */
  chose(state: 'READY' | 'NOT_READY', reasonId: string | undefined): void {
    const reason = this.user.configuredReasons.find(({ id }) => id === reasonId) ?? null;
    this.#intent = { ready: state === 'READY', reason };
  }

  #judge(user: User): void {
    const { platform } = this.context.link();
    this.#judged = user;
    this.#toUndo = null;
    if (user.state === 'LOGOUT') {
      // A sign-out of unknown outcome may have failed, and a forced one come long after.
      const isOurs =
        this.user.leaving && systemReason(platform, user.reason)?.cause !== 'connection-lost';
      if (isOurs) this.end(null);
      else if (this.#isForced(user)) this.#toUndo = user;
      else void this.#obey(signedOut(platform, user.reason));
    } else if (user.extension && user.extension !== this.context.extension) {
      this.end(signedInElsewhere(user));
    } else if (user.state === 'NOT_READY' && this.#isUnwanted(user) && this.#isForced(user)) {
      this.#toUndo = user;
    } else {
      this.#remember(user);
    }
  }

  /** A sign-out can cross our LOGIN on the wire, which would then quietly undo it. */
  async #obey(why: FailureError): Promise<void> {
    const { clock } = this.context.runtime;
    const sinceLoginMs = clock.monotonic() - this.#rejoinedAt;
    if (sinceLoginMs < LATE_EVENT_MS) {
      this.#busy = true;
      try {
        await sleep(clock, CROSSING_MS - sinceLoginMs, this.context.link().signal);
        await this.user.read();
        if (this.user.current.state !== 'LOGOUT') await this.user.signOut();
      } catch (error) {
        this.#log('Signing out again', error);
      }
    }
    this.end(why);
  }

  #isUnwanted({ reason }: User): boolean {
    const cause = systemReason(this.context.link().platform, reason)?.cause;
    if (cause === 'connection-lost') return true;
    return !this.user.isChangingState && (this.#intent.ready || this.#intent.reason !== null);
  }

  #isForced({ reason, stateChangeTime }: User): boolean {
    const { runtime, serverNow, link } = this.context;
    const at = this.#toMonotonic(stateChangeTime ?? serverNow());
    // A failover can blank a state at either end of the outage. What came between was somebody's doing.
    const isSettling = runtime.clock.monotonic() - this.#reconnectedAt < SETTLING_MS;
    const isNearOutage =
      at > this.#reconnectedAt - SETTLING_MS || at < this.#lostAt + LATEST_LOGOUT_MS;
    return (
      (!reason && isSettling && isNearOutage) ||
      isForcedByLostConnection(reason, {
        platform: link().platform,
        claimExposure: (keep = false) => this.exposure.claim(at, keep),
      })
    );
  }

  #toMonotonic(serverTime: number): number {
    const { runtime, serverNow } = this.context;
    return runtime.clock.monotonic() - (serverNow() - serverTime);
  }

  #remember({ state, pendingState, reason }: User): void {
    const chosen = this.user.configuredReasons.find(({ id }) => id === reason?.id) ?? null;
    if (state === 'NOT_READY') this.#intent = { ready: false, reason: chosen };
    else if (pendingState === 'NOT_READY') {
      this.#intent = { ready: false, reason: chosen ?? this.#intent.reason };
    } else if (state === 'READY' || state === 'RESERVED') {
      this.#intent = { ready: true, reason: null };
    }
  }

  async #undo(forced: User): Promise<void> {
    const { signal } = this.context.link();
    const { ready, reason } = this.#intent;
    this.#busy = true;
    try {
      if (this.user.current.state === 'LOGOUT') await this.#signBackIn(forced);
      if (this.user.current.state !== 'LOGOUT') {
        const restored = await this.#restore(reason);
        this.#toUndo = null;
        if (this.user.current.state === 'NOT_READY') this.#judged &&= this.user.current;
        postNotice(this.context, {
          id: 'forced-logout',
          message: describeRecovery(forced, restored, ready),
          offerReady: ready,
        });
      }
    } catch (error) {
      if (!signal.aborted) return this.end(couldNotReturn(error));
    } finally {
      this.#busy = false;
    }
    this.review();
  }

  #signBackIn(forced: User): Promise<void> {
    // Once the state has moved on, somebody else has had a say, and it must be judged afresh.
    const isStillOut = (): boolean => isSameState(forced, this.user.current);
    return this.#persist(isStillOut, async () => {
      await this.user.signIn();
      // The confirming event may have carried only the transient LOGIN state.
      if (isStillOut()) await this.user.read();
      if (isStillOut()) throw new Error('still signed out');
      this.#signedInAt = this.context.link().url;
    });
  }

  /** A mobile agent's sign-in, above all, can be refused for a while after a failover. */
  async #persist(isNeeded: () => boolean, attempt: () => Promise<void>): Promise<void> {
    const { clock, random } = this.context.runtime;
    const { signal } = this.context.link();
    for (let tries = 1; isNeeded(); tries++) {
      try {
        await attempt();
      } catch (error) {
        if (tries === SIGN_IN_TRIES || signal.aborted) throw error;
        this.#log('Signing in again', error);
        await sleep(clock, backoffMs(tries, random), signal);
      }
    }
  }

  /** Returns the reason if it is in force again. */
  async #restore(reason: ReasonCode | null): Promise<ReasonCode | null> {
    if (!reason || this.user.current.state !== 'NOT_READY') return null;
    try {
      await this.user.setState('NOT_READY', reason.id);
      return reason;
    } catch (error) {
      if (this.context.link().signal.aborted) throw error;
      this.#log('Restoring the reason', error);
      return null;
    }
  }

  #log(what: string, error: unknown): void {
    this.context.runtime.log(`${what} failed: ${describeFailure(toFailure(error))}`);
  }
}

function isSameState(a: User, b: User): boolean {
  return (
    a.state === b.state &&
    a.stateChangeTime === b.stateChangeTime &&
    a.pendingState === b.pendingState &&
    a.reason?.id === b.reason?.id
  );
}
