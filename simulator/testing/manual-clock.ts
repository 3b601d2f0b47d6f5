import type { Cancel, Clock } from '../runtime/clock';

interface Timer {
  due: number;
  run(): void;
}

/** Time that passes only when a test says so. */
export class ManualClock implements Clock {
  private time = Date.UTC(2025, 2, 3, 9);
  /** Soonest first. */
  private readonly timers: Timer[] = [];

  get pending(): number {
    return this.timers.length;
  }

  now(): number {
    return this.time;
  }

  after(ms: number, run: () => void): Cancel {
    const timer = { due: this.time + ms, run };
    this.timers.splice(this.timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
    return () => {
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  advance(ms: number): void {
    const end = this.time + ms;
    for (let next; (next = this.timers[0]) && next.due <= end;) {
      this.timers.shift();
      this.time = next.due;
      next.run();
    }
    this.time = end;
  }
}
