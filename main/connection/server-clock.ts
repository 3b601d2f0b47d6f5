import type { Clock } from '../runtime/clock';

/** A smaller change is measuring noise, and would only make the timers stutter. */
const TOLERANCE_MS = 250;

/** The server's time, estimated from SystemInfo's timestamps. */
export class ServerClock {
  offsetMs = 0;

  constructor(private readonly clock: Clock) {}

  now(): number {
    return this.clock.now() + this.offsetMs;
  }

  /** The server read its clock at some point between our asking and its answer. */
  observe({ serverTime, askedAt, answeredAt }: ClockSample): void {
    if (serverTime === null) return;
    const measured = offsetOf({ serverTime, askedAt, answeredAt });
    const uncertaintyMs = (answeredAt - askedAt) / 2 + TOLERANCE_MS;
    if (Math.abs(measured - this.offsetMs) > uncertaintyMs) this.offsetMs = measured;
  }
}

export interface ClockSample {
  serverTime: number | null;
  askedAt: number;
  answeredAt: number;
}

export function offsetOf(sample: ClockSample & { serverTime: number }): number {
  return Math.round(sample.serverTime - (sample.askedAt + sample.answeredAt) / 2);
}
