import type { Clock } from '../runtime/clock';

/** A smaller change is measuring noise, and would only make the timers stutter. */
const TOLERANCE_MS = 250;

/**
 * The server's time, estimated from SystemInfo's timestamps. Between them it runs on the monotonic
 * clock, so setting the workstation's clock does not move it.
 */
export class ServerClock {
  /** The server's time minus the monotonic time. Undefined until a server has given its time. */
  #lead: number | undefined;
  #offsetMs = 0;

  constructor(private readonly clock: Clock) {}

  now(): number {
    return this.at(this.clock.monotonic());
  }

  /** The server's time at a reading of the monotonic clock. */
  at(monotonic: number): number {
    return monotonic + (this.#lead ?? this.clock.now() - this.clock.monotonic());
  }

  /** How far the server's clock is ahead of the workstation's, as that is set now. */
  get offsetMs(): number {
    const measured = this.now() - this.clock.now();
    if (Math.abs(measured - this.#offsetMs) > TOLERANCE_MS) this.#offsetMs = measured;
    return this.#offsetMs;
  }

  /** The server read its clock at some point between our asking and its answer. */
  observe({ serverTime, askedAt, answeredAt }: ClockSample): void {
    if (serverTime === null) return;
    const measured = Math.round(serverTime - (askedAt + answeredAt) / 2);
    const uncertaintyMs = (answeredAt - askedAt) / 2 + TOLERANCE_MS;
    const expected = this.at(0);
    this.#lead = Math.abs(measured - expected) > uncertaintyMs ? measured : expected;
  }
}

export interface ClockSample {
  serverTime: number | null;
  /** On the monotonic clock, as is `answeredAt`. */
  askedAt: number;
  answeredAt: number;
  /** What the workstation's clock showed when the answer came. */
  localTime: number;
}

export function offsetOf(sample: ClockSample & { serverTime: number }): number {
  const { serverTime, askedAt, answeredAt, localTime } = sample;
  return Math.round(serverTime + (answeredAt - askedAt) / 2 - localTime);
}
