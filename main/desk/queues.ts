import { isDeepStrictEqual } from 'node:util';
import { isFailure, type FailureError } from '@common/failure';
import type { Queue } from '@common/model/queue';
import type { Link } from '../connection/link';
import type { Notification } from '../connection/notifications';
import { getQueues } from '../finesse/reads';
import { sameUri, uris } from '../finesse/uris';
import { schedule, type Cancel } from '../runtime/clock';
import type { ShiftContext } from './context';
import { allOf, loadFeed, PartlyLoaded } from './feed';
import { Freshness } from './freshness';

/** A little over the period at which Finesse publishes statistics. */
const CONFIRM_AFTER_MS = 12_000;

/** The user's queues and their statistics. CCX has no API for them. */
export class Queues {
  readonly #freshness = new Freshness();
  /** The queues that this link has been asked to send. */
  readonly #followed = new Set<string>();
  /** Those among them that it refused to. */
  readonly #refused = new Map<string, Queue>();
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
    this.#refused.clear();
    this.context.store.set({ queuesFeed: { status: 'loading' } });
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

  /** Where no queue is live, figures that are known to age are better than none. */
  get #missing(): Queue[] {
    return this.#refused.size < this.#followed.size ? [...this.#refused.values()] : [];
  }

  #load(): Promise<void> {
    return loadFeed(this.context, 'queuesFeed', async (link) => {
      let refusal: FailureError | undefined;
      const subscribe = (node: string): Promise<boolean> =>
        link.xmpp.subscribe(node).then(
          () => true,
          (error: unknown) => {
            if (!isFailure(error, 'refused')) throw error;
            refusal = error;
            return false;
          },
        );
      const follow = async (queue: Queue): Promise<void> => {
        if (await subscribe(uris.queue(queue.id))) this.#refused.delete(queue.id);
        else this.#refused.set(queue.id, queue);
      };
      const followNew = (): Promise<void> => allOf(this.#startFollowing().map(follow));

      const again = [...this.#refused.values()].map(follow);
      const subscribed = allOf([subscribe(uris.userQueues(link.loginId)), ...again, followNew()]);
      // With none known, an early read lets them be subscribed to beside the read that counts.
      await allOf(this.#followed.size ? [subscribed] : [subscribed, this.#read(link)]);
      await allOf([followNew(), this.#read(link)]);
      // Queues that only the read revealed. The confirming read covers the time until now.
      await followNew();

      if (!refusal) return;
      for (const { id } of this.#missing) this.context.store.tables.queues.remove(id);
      throw this.#missing.length ? new PartlyLoaded(this.#missing, refusal) : refusal;
    });
  }

  /** Returns the known queues that were not followed yet. */
  #startFollowing(): Queue[] {
    const all = this.context.store.tables.queues.all();
    const fresh = all.filter(({ id }) => !this.#followed.has(id));
    for (const { id } of fresh) this.#followed.add(id);
    return fresh;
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
    for (const { id } of [...this.context.store.tables.queues.all(), ...this.#refused.values()]) {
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
    if (this.#missing.some(({ id }) => id === queue.id)) return false;
    const known = queues.get(queue.id);
    // Reading stuck figures again does not make them any younger.
    const isUnchanged = known && isDeepStrictEqual(known.statistics, queue.statistics);
    queues.put({ ...queue, updatedAt: isUnchanged ? known.updatedAt : this.context.serverNow() });
    return !isUnchanged;
  }

  #remove(id: string): void {
    this.context.store.tables.queues.remove(id);
    this.#refused.delete(id);
    if (this.#followed.delete(id)) void this.context.link().xmpp.unsubscribe(uris.queue(id));
  }
}
