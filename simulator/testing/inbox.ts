/** Things that arrive in their own time, taken in order. */
export class Inbox<T> {
  private readonly items: T[] = [];
  private wake?: () => void;

  put(item: T): void {
    this.items.push(item);
    this.wake?.();
  }

  /** Waits for the next item that matches, and discards those before it. */
  async next(matches: (item: T) => boolean = () => true): Promise<T> {
    for (;;) {
      const item = this.items.shift();
      if (item === undefined) await new Promise<void>((resolve) => (this.wake = resolve));
      else if (matches(item)) return item;
    }
  }
}
