/** Finesse waits this long for a desktop to come back before it forces a logout. */
const RETURN_GRACE_MS = 60_000;
/** Up to 120 s to notice, the grace, and some slack for a slow server. */
export const LATEST_LOGOUT_MS = 210_000;
/** A logout that waited for a call comes this soon after it. */
const AFTER_CALL_MS = 30_000;
/** Our estimate of the server's clock can be out by this much. */
const CLOCK_SLACK_MS = 2_000;

interface Departure {
  since: number;
  /** The last moment at which its logout can come. Infinite while a call holds it up. */
  until: number;
}

/** Tracks the nodes that have lost sight of us, each of which may still force one logout. */
export class Exposure {
  readonly #departures = new Map<string, Departure>();
  #onCall = false;

  constructor(private readonly now: () => number) {}

  left(node: string, since: number): void {
    const earlier = this.#departures.get(node);
    this.#departures.set(node, {
      since: earlier && earlier.until >= since ? earlier.since : since,
      until: this.#onCall ? Infinity : since + LATEST_LOGOUT_MS,
    });
  }

  /** A return within the grace calls that node's logout off. */
  returned(node: string): void {
    const since = this.#departures.get(node)?.since ?? -Infinity;
    if (this.now() - since < RETURN_GRACE_MS) this.#departures.delete(node);
  }

  setOnCall(onCall: boolean): void {
    if (onCall === this.#onCall) return;
    this.#onCall = onCall;
    for (const departure of this.#departures.values()) {
      if (departure.until < this.now()) continue;
      const latest = Math.max(departure.since + LATEST_LOGOUT_MS, this.now() + AFTER_CALL_MS);
      departure.until = onCall ? Infinity : latest;
    }
  }

  /** Among the logouts that had yet to come when the outage began. */
  earliestLogout(outageSince: number): number | null {
    const open = [...this.#departures.values()].filter(({ until }) => until >= outageSince);
    return open.length ? Math.min(...open.map(({ since }) => since + RETURN_GRACE_MS)) : null;
  }

  /** Whether a logout was due at this time. Unless kept, it is used up: the next is a decision. */
  claim(at: number, keep: boolean): boolean {
    for (const [node, { since, until }] of this.#departures) {
      if (at < since + RETURN_GRACE_MS - CLOCK_SLACK_MS || at > until) continue;
      if (!keep) this.#departures.delete(node);
      return true;
    }
    return false;
  }
}
