export type Cancel = () => void;

/** The simulator's only source of time, so that a test can run hours of it in a moment. */
export interface Clock {
  now(): number;
  after(ms: number, run: () => void): Cancel;
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;

export const systemClock: Clock = {
  now: () => Date.now(),
  after(ms, run) {
    const timer = setTimeout(run, ms);
    return () => clearTimeout(timer);
  },
};

/** A clock that remembers its timers, so that their owner can cancel them all at once. */
export class Timers implements Clock {
  private readonly running = new Set<Cancel>();
  private closed = false;

  constructor(private readonly clock: Clock) {}

  now(): number {
    return this.clock.now();
  }

  after(ms: number, run: () => void): Cancel {
    if (this.closed) return () => undefined;
    const cancel = this.clock.after(Math.round(ms), () => {
      this.running.delete(cancel);
      run();
    });
    this.running.add(cancel);
    return () => {
      if (this.running.delete(cancel)) cancel();
    };
  }

  clear(): void {
    for (const cancel of this.running) cancel();
    this.running.clear();
  }

  /** Clears for good: sockets that are still closing cannot start another timer. */
  close(): void {
    this.closed = true;
    this.clear();
  }
}

/** At most one timer for each key: setting another replaces it. */
export class Alarms<Key> {
  private readonly running = new Map<Key, Cancel>();

  constructor(private readonly clock: Clock) {}

  set(key: Key, ms: number, run: () => void): void {
    this.cancel(key);
    const ring = (): void => {
      this.running.delete(key);
      run();
    };
    this.running.set(key, this.clock.after(ms, ring));
  }

  has(key: Key): boolean {
    return this.running.has(key);
  }

  cancel(key: Key): void {
    this.running.get(key)?.();
    this.running.delete(key);
  }
}
