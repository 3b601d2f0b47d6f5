import type { OversightContext } from '../oversight-context';

/** A smaller change is a better estimate of the server's time, and is followed. */
const STEP_MS = 2_000;
export const DAY_MS = 86_400_000;

/**
 * The time that records are stored at. It starts as the server's and is never set, so that no
 * spell is stretched or written over when a node's clock is.
 */
export class HistoryClock {
  #skewMs = 0;
  /** The server's time minus the monotonic time, when last looked at. */
  #lead: number;

  constructor(private readonly context: Pick<OversightContext, 'clock' | 'serverNow'>) {
    this.#lead = this.#measureLead();
  }

  /** Add to a time on the server's clock, as that is set now, to get ours. */
  get skewMs(): number {
    const lead = this.#measureLead();
    const stepMs = lead - this.#lead;
    this.#lead = lead;
    if (Math.abs(stepMs) > STEP_MS) this.#skewMs -= stepMs;
    // The clock has been set back to where it was.
    if (Math.abs(this.#skewMs) <= STEP_MS) this.#skewMs = 0;
    return this.#skewMs;
  }

  now(): number {
    return this.context.serverNow() + this.skewMs;
  }

  /** For a clock that was set back since the last record was written. */
  startAfter(lastRecord: number): void {
    const now = this.now();
    // If the workstation's clock was left alone, it knows how long we were away.
    const local = this.context.clock.now();
    const start = local > lastRecord && local < lastRecord + DAY_MS ? local : lastRecord;
    if (lastRecord > now + STEP_MS) this.#skewMs += start - now;
  }

  #measureLead(): number {
    return Math.round(this.context.serverNow() - this.context.clock.monotonic());
  }
}
