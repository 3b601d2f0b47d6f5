import type { Cancel, Clock } from './clock';

interface Timer {
  due: number;
  run(): void;
  cancel?: Cancel;
}

/** A clock that begins in the past, and runs through it at once when told to catch up. */
export class HeadStart implements Clock {
  /** Undefined once it has caught up. */
  private past: number | undefined;
  /** Soonest last. */
  private readonly timers: Timer[] = [];

  constructor(
    private readonly present: Clock,
    ms: number,
  ) {
    this.past = ms ? present.now() - ms : undefined;
  }

  now(): number {
    return this.past ?? this.present.now();
  }

  after(ms: number, run: () => void): Cancel {
    if (this.past === undefined) return this.present.after(ms, run);
    const timer: Timer = { due: this.past + ms, run };
    this.timers.splice(this.timers.findLastIndex(({ due }) => due > timer.due) + 1, 0, timer);
    return () => {
      timer.cancel?.();
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  catchUp(): void {
    const now = this.present.now();
    for (let next; (next = this.timers.at(-1)) && next.due <= now;) {
      this.timers.pop();
      this.past = next.due;
      next.run();
    }
    this.past = undefined;
    for (const timer of this.timers.splice(0).reverse()) {
      timer.cancel = this.present.after(timer.due - this.present.now(), timer.run);
    }
  }
}
