/** Keeps items in a total order, at the cost of a binary search for each change. */
export class SortedList<Item> {
  /** `items` must be in order already. */
  constructor(
    readonly items: Item[],
    private readonly compare: (a: Item, b: Item) => number,
  ) {}

  /** Either may be absent. Returns whether any item's place changed. */
  replace(before: Item | undefined, after: Item | undefined): boolean {
    if (before && after && this.compare(before, after) === 0) {
      this.items[this.#placeOf(before)] = after;
      return false;
    }
    if (before) this.items.splice(this.#placeOf(before), 1);
    if (after) this.items.splice(this.#placeOf(after), 0, after);
    return before !== after;
  }

  #placeOf(item: Item): number {
    let [low, high] = [0, this.items.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.compare(this.items[middle] as Item, item) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
