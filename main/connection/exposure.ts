/** Finesse waits this long for a desktop to come back before it forces a logout. */
const RETURN_GRACE_MS = 60_000;
/** Up to 120 s to notice, the grace, and some slack for a slow server. */
const LATEST_LOGOUT_MS = 210_000;
/** A logout that was held up comes this soon after what held it up. */
const AFTER_DELAY_MS = 30_000;

interface Departure {
  since: number;
  /** The last moment at which its logout can come, unless it is held up. */
  until: number;
}

/** Tracks the nodes that have lost sight of us, each of which may still force one logout. */
export class Exposure {
  readonly #departures = new Map<string, Departure>();
  #heldUp = false;

  constructor(private readonly now: () => number) {}

  left(node: string, since: number): void {
    const earlier = this.#current().get(node);
    this.#departures.set(node, { since: earlier?.since ?? since, until: since + LATEST_LOGOUT_MS });
  }

  /** A return within the grace calls that node's logout off. */
  returned(node: string): void {
    const departure = this.#departures.get(node);
    if (departure && !this.#isDue(departure)) this.#departures.delete(node);
  }

  /** A call puts a logout off, and an outage puts off our hearing of it. */
  setHeldUp(heldUp: boolean): void {
    for (const departure of this.#current().values()) {
      if (this.#heldUp) departure.until = Math.max(departure.until, this.now() + AFTER_DELAY_MS);
    }
    this.#heldUp = heldUp;
  }

  earliestLogout(): number | null {
    const times = [...this.#current().values()].map(({ since }) => since + RETURN_GRACE_MS);
    return times.length ? Math.min(...times) : null;
  }

  /** Whether a logout is due now. If so, it is used up: a second one is somebody's decision. */
  claim(): boolean {
    const due = [...this.#current()].find(([, departure]) => this.#isDue(departure));
    return due !== undefined && this.#departures.delete(due[0]);
  }

  #isDue({ since }: Departure): boolean {
    return this.now() - since >= RETURN_GRACE_MS;
  }

  #current(): Map<string, Departure> {
    for (const [node, { until }] of this.#departures) {
      if (!this.#heldUp && until < this.now()) this.#departures.delete(node);
    }
    return this.#departures;
  }
}
