import { isDeepStrictEqual } from 'node:util';
import type { Queue } from '@common/model/queue';
import type { Link } from '../connection/link';
import type { Notification } from '../connection/notifications';
import { getQueues } from '../finesse/reads';
import { sameUri, uris } from '../finesse/uris';
import { schedule, type Cancel } from '../runtime/clock';
import type { ShiftContext } from './context';
import { allOf, loadFeed } from './feed';
import { Freshness } from './freshness';

/** A little over the period at which Finesse publishes statistics. */
const CONFIRM_AFTER_MS = 12_000;

/** The user's queues and their statistics. CCX has no API for them. */
export class Queues {
  readonly #freshness = new Freshness();
  /** The queues that this link has been asked to send. */
  readonly #followed = new Set<string>();
  /** Queues whose figures a read changed, with no event since. */
  readonly #unconfirmed = new Set<string>();
  #isFollowingList = false;
  #cancelConfirmation: Cancel | undefined;

  constructor(private readonly context: ShiftContext) {}

  async load(): Promise<void> {
    if (this.context.link().platform === 'CCX') {
      return this.context.store.set({ queuesFeed: { status: 'unsupported' } });
    }
    this.#freshness.reset();
    this.#followed.clear();
    this.#isFollowingList = true;
    return this.#load();
  }

  notified({ node, event, data }: Notification): void {
    if (data.kind !== 'queues') return;
    const isListChange = sameUri(node, uris.userQueues(this.context.link().loginId));
    for (const queue of data.queues) {
      // A subscription left over from an earlier day may still deliver.
      if (!isListChange && !this.#followed.has(queue.id)) continue;
      this.#freshness.admitEvent(queue.id);
      this.#unconfirmed.delete(queue.id);
      if (event === 'DELETE') this.#remove(queue.id);
      else this.#put(queue);
    }
    // A failure shows in the feed, and the connection sees to a failed node.
    if (isListChange && event !== 'DELETE') this.#load().catch(() => undefined);
  }

  rereaderFor(node: string): (() => Promise<void>) | undefined {
    const { loginId } = this.context.link();
    if (!this.#isFollowingList || !sameUri(node, uris.userQueues(loginId))) return undefined;
    return () => this.#load();
  }

  #load(): Promise<void> {
    return loadFeed(this.context, 'queuesFeed', async (link) => {
      const subscribe = (nodes: string[]): Promise<void> =>
        allOf(nodes.map((node) => link.xmpp.subscribe(node)));
      const subscribed = subscribe([uris.userQueues(link.loginId), ...this.#startFollowing()]);
      // With none known, an early read lets them be subscribed to beside the read that counts.
      if (!this.#followed.size)
        await Promise.all([this.#read(link), subscribed.catch(() => undefined)]);
      await subscribed.finally(() => allOf([subscribe(this.#startFollowing()), this.#read(link)]));
      // Queues that only the read revealed. The confirming read covers the time until now.
      await subscribe(this.#startFollowing());
    });
  }

  /** Returns the nodes of the known queues that were not followed yet. */
  #startFollowing(): string[] {
    const all = this.context.store.tables.queues.all();
    const fresh = all.filter(({ id }) => !this.#followed.has(id));
    for (const { id } of fresh) this.#followed.add(id);
    return fresh.map(({ id }) => uris.queue(id));
  }

  async #read(link: Link): Promise<void> {
    const begun = this.#freshness.beginRead();
    const queues = await getQueues(link.rest, link.loginId);
    for (const queue of queues) {
      if (this.#freshness.admitRead(queue.id, begun) && this.#put(queue))
        this.#unconfirmed.add(queue.id);
    }
    this.#confirmLater(link);

    const listed = new Set(queues.map(({ id }) => id));
    for (const { id } of this.context.store.tables.queues.all()) {
      if (!listed.has(id) && this.#freshness.admitRead(id, begun)) this.#remove(id);
    }
  }

  /** A read can catch figures that change back before Finesse looks, and so are never corrected. */
  #confirmLater(link: Link): void {
    this.#cancelConfirmation?.();
    this.#cancelConfirmation = schedule(
      this.context.runtime.clock,
      CONFIRM_AFTER_MS,
      link.signal,
      () => {
        if (this.#unconfirmed.size) this.#read(link).catch(() => undefined);
        this.#unconfirmed.clear();
      },
    );
  }

  /** Returns whether the figures changed. */
  #put(queue: Queue): boolean {
    const { queues } = this.context.store.tables;
    const known = queues.get(queue.id);
    // Reading stuck figures again does not make them any younger.
    const isUnchanged = known && isDeepStrictEqual(known.statistics, queue.statistics);
    queues.put({ ...queue, updatedAt: isUnchanged ? known.updatedAt : this.context.serverNow() });
    return !isUnchanged;
  }

  #remove(id: string): void {
    this.context.store.tables.queues.remove(id);
    if (this.#followed.delete(id)) void this.context.link().xmpp.unsubscribe(uris.queue(id));
  }
}
