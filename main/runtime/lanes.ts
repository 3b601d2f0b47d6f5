/** Runs so many jobs at a time, and the rest in order. */
export class Lanes {
  readonly #waiting: (() => void)[] = [];

  constructor(private free: number) {}

  /** A job whose signal aborts while it waits is never begun. */
  async run<T>(signal: AbortSignal, job: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      signal.throwIfAborted();
      return await job();
    } finally {
      this.add(1);
    }
  }

  add(lanes: number): void {
    const started = this.#waiting.splice(0, lanes);
    this.free += lanes - started.length;
    for (const start of started) start();
  }
}
