import { isSignedInTo, type Channel, type Task } from '@common/model/channel';
import type { Store } from '../store';

/** Tells the channels that an unanswered offer made not routable from those that the user stopped. */
export class MissedOffers {
  readonly #stoppedByUser = new Set<string>();

  constructor(private readonly store: Store) {}

  taskEnded({ mediaId, dispositionCode }: Task): void {
    if (dispositionCode !== 'CD_RING_NO_ANSWER' || this.#stoppedByUser.has(mediaId)) return;
    this.store.set({ channelsWithMissedOffer: [...this.#others(mediaId), mediaId] });
  }

  userChose(channelId: string, routable: boolean): void {
    if (routable) this.#stoppedByUser.delete(channelId);
    else this.#stoppedByUser.add(channelId);
    this.store.set({ channelsWithMissedOffer: this.#others(channelId) });
  }

  channelChanged(before: Channel | undefined, now: Channel): void {
    if (!isSignedInTo(now) || (now.routable && !before?.routable)) this.userChose(now.id, true);
  }

  #others(channelId: string): string[] {
    return this.store.values.channelsWithMissedOffer.filter((id) => id !== channelId);
  }
}
