/** No event is this late. One that seems so was stamped by a clock that has been set back. */
const LATEST_EVENT_MS = 30_000;

interface Version {
  /** When we heard the event, or began the read. */
  tick: number;
  /** The object's own time of last change, where it has one. */
  time: number | null;
  fromRead: boolean;
}

/**
 * Events and REST reads race each other. This decides, for each object, which of them may be
 * applied, so that neither a slow read nor a late event takes the state backwards.
 */
export class Freshness {
  readonly #versions = new Map<string, Version>();
  #tick = 0;

  /** Call before sending the request, and pass the result to `admitRead`. */
  beginRead(): number {
    return ++this.#tick;
  }

  admitRead(id: string, begun: number, time: number | null = null): boolean {
    const known = this.#versions.get(id);
    if (known && known.tick > begun && !isLater(time, known.time)) return false;
    this.#versions.set(id, { tick: Math.max(begun, known?.tick ?? 0), time, fromRead: true });
    return true;
  }

  /** Events keep their order, so times matter only against a read, which can overtake them. */
  admitEvent(id: string, time: number | null = null): boolean {
    const known = this.#versions.get(id);
    const lateMs = known?.time && time ? known.time - time : 0;
    if (known?.fromRead && lateMs > 0 && lateMs < LATEST_EVENT_MS) return false;
    this.#versions.set(id, { tick: ++this.#tick, time, fromRead: false });
    return true;
  }

  /** For a new link: the other node's clock need not agree with the last one's. */
  reset(): void {
    this.#versions.clear();
  }
}

function isLater(a: number | null, b: number | null): boolean {
  return a !== null && b !== null && a > b;
}
