import { setImmediate as nextTurn } from 'node:timers/promises';

interface Timer {
  at: number;
  run(): void;
  owner: string;
}

const START = Date.parse('2030-03-04T09:00:00Z');
const PATIENCE_MS = 15 * 60_000;

/** Time that jumps from one timer to the next, once all the work that was ready has run. */
export class VirtualClock {
  #now = START;
  readonly #timers: Timer[] = [];
  /** Owners whose timers are put off until a given time, as on a sleeping machine. */
  readonly #asleepUntil = new Map<string, number>();
  /** How far each owner's wall clock has been set from the true time. */
  readonly #movedBy = new Map<string, number>();

  /** TLS over an in-memory socket takes a few turns of the event loop to move each record. */
  constructor(private readonly turnsPerTimer = 1) {}

  now = () => this.#now;

  /** A clock whose timers can be counted and suspended, and whose time can be set, apart from the others. */
  for(owner: string) {
    return {
      now: () => this.#now + (this.#movedBy.get(owner) ?? 0),
      monotonic: () => this.#now - START,
      after: (ms: number, run: () => void) => this.#add(owner, ms, run),
    };
  }

  /** Sets one owner's wall clock forward or back. Its timers and its monotonic time go on as before. */
  move(owner: string, ms: number) {
    this.#movedBy.set(owner, (this.#movedBy.get(owner) ?? 0) + ms);
  }

  pending(owner: string) {
    return this.#timers.filter((timer) => timer.owner === owner).length;
  }

  suspend(owner: string, ms: number) {
    this.#asleepUntil.set(owner, this.#now + ms);
  }

  advance(ms: number) {
    return this.drive(new Promise<void>((resolve) => this.#add('test', ms, resolve)), ms);
  }

  /** Lets time pass until the promise settles. */
  async drive<T>(promise: Promise<T>, patienceMs = PATIENCE_MS): Promise<T> {
    const deadline = this.#now + patienceMs;
    let settled = false;
    const done = () => (settled = true);
    promise.then(done, done);
    for (;;) {
      for (let turn = 0; turn < this.turnsPerTimer; turn++) await nextTurn();
      if (settled) return promise;
      const timer = this.#timers[0];
      if (!timer || timer.at > deadline) throw new Error(`Still waiting after ${patienceMs} ms`);
      this.#timers.shift();
      this.#now = timer.at;
      const wakesAt = this.#asleepUntil.get(timer.owner) ?? 0;
      if (wakesAt > this.#now) this.#insert(Object.assign(timer, { at: wakesAt }));
      else timer.run();
    }
  }

  #add(owner: string, ms: number, run: () => void) {
    const timer = { at: this.#now + Math.max(0, Math.ceil(ms)), run, owner };
    this.#insert(timer);
    return () => {
      const index = this.#timers.indexOf(timer);
      if (index >= 0) this.#timers.splice(index, 1);
    };
  }

  #insert(timer: Timer) {
    this.#timers.splice(this.#timers.findLastIndex(({ at }) => at <= timer.at) + 1, 0, timer);
  }
}
