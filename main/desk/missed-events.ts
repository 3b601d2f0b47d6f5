import { isFailure } from '@common/failure';
import type { Link } from '../connection/link';
import type { SkippedEvent } from '../connection/notifications';
import { isQueueNode, teamIdInNode, uris } from '../finesse/uris';
import { sleep } from '../runtime/clock';
import { Lanes } from '../runtime/lanes';
import type { ShiftContext } from './context';
import { dismissNotices, postNotice } from './notices';

const READ_GAP_MS = 2_000;
const RETRY_MS = 15_000;
const NOTICE = 'no-updates';

/** A subject that can read again what a node's events are about. */
export interface Rereadable {
  /** Undefined for a node that it does not follow. */
  rereaderFor(node: string): (() => Promise<void>) | undefined;
}

/** Reads by REST whatever events cannot be relied on for, and says so. It lasts as long as one link. */
export class MissedEvents {
  /** The nodes being read, each with whether another read has become due since. */
  readonly #reading = new Map<string, { isDue: boolean }>();
  /** The nodes whose latest event had a sender that is not Finesse's. */
  readonly #misaddressed = new Set<string>();
  readonly #polled = new Set<string>();
  /** Teams are read one at a time, so that a changed password is not refused once for each. */
  readonly #teamReads = new Lanes(1);

  constructor(
    private readonly context: ShiftContext,
    private readonly link: Link,
    private readonly subjects: Partial<Rereadable>[],
  ) {
    this.#tell(null);
  }

  /** An event on this node was accepted. */
  arrived(node: string): void {
    if (!this.#misaddressed.size || !this.#misaddressed.delete(this.#subjectOf(node))) return;
    if (!this.#misaddressed.size && !this.#polled.size) this.#tell(null);
  }

  /** What the event said is never used, so a forged one costs a read and nothing more. */
  skipped({ node, sender }: SkippedEvent): void {
    if (!this.reread(node) || sender === undefined) return;
    if (!this.#misaddressed.size) {
      const name = sender.replace(/\p{C}/gu, '').slice(0, 80) || 'no address';
      this.#tell(
        `Live updates are not arriving from Finesse’s own address. Floorwatch ignores those from ${name}, and reads each change from Finesse instead, up to 2 seconds late. Tell your administrator.`,
      );
    }
    this.#misaddressed.add(this.#subjectOf(node));
  }

  /** For nodes of the user's own, whose events go to another client. */
  poll(nodes: string[]): void {
    for (const node of nodes) this.#polled.add(node);
    for (const node of nodes) this.reread(node);
    this.#tell(
      'Live updates of your own state and calls are not arriving here, because Finesse sends them to one desktop only. Floorwatch reads them every 2 seconds instead.',
    );
  }

  stopPolling(): void {
    if (!this.#polled.size) return;
    // The other client may have taken events since the last read.
    for (const node of this.#polled) this.reread(node);
    this.#polled.clear();
    if (!this.#misaddressed.size) this.#tell(null);
  }

  /** Returns false if nothing here follows the node. */
  reread(eventNode: string): boolean {
    const node = this.#subjectOf(eventNode);
    const found = this.subjects.map((each) => each.rereaderFor?.(node)).find(Boolean);
    if (!found) return false;
    const read = teamIdInNode(node) ? () => this.#teamReads.run(this.link.signal, found) : found;
    const reading = this.#reading.get(node);
    if (reading) reading.isDue = true;
    else this.#readWhileDue(node, read).catch(() => undefined);
    return true;
  }

  async #readWhileDue(node: string, read: () => Promise<void>): Promise<void> {
    const reading = { isDue: true };
    this.#reading.set(node, reading);
    while (reading.isDue || this.#polled.has(node)) {
      this.link.signal.throwIfAborted();
      reading.isDue = false;
      const gapMs = await read().then(
        () => READ_GAP_MS,
        (error: unknown) => {
          // A 401 is not repeated: a reverse proxy counts each towards blocking the office.
          if (isFailure(error, 'forbidden')) throw error;
          reading.isDue = true;
          return RETRY_MS;
        },
      );
      await sleep(this.context.runtime.clock, gapMs, this.link.signal);
    }
    this.#reading.delete(node);
  }

  /** One read gives every queue. */
  #subjectOf(node: string): string {
    return isQueueNode(node) ? uris.userQueues(this.link.loginId) : node;
  }

  #tell(message: string | null): void {
    const { store } = this.context;
    store.set({ updatesAreRead: message !== null });
    if (message) postNotice(this.context, { id: NOTICE, message });
    else dismissNotices(store, ({ id }) => id === NOTICE);
  }
}
