import type { CommandInput } from '@common/commands';
import { describeFailure, FailureError, isFailure, toFailure } from '@common/failure';
import {
  awaitsStart,
  isSignedInTo,
  type Channel,
  type ChannelSettings,
} from '@common/model/channel';
import type { Notification } from '../../connection/notifications';
import { getChannel, getChannels } from '../../finesse/reads';
import { sameUri, uris } from '../../finesse/uris';
import { putChannel } from '../../finesse/writes';
import type { Fields } from '../../xml/write';
import type { ShiftContext } from '../context';
import { allOf, loadFeed } from '../feed';
import { Freshness } from '../freshness';
import { postNotice } from '../notices';
import { completeReason } from '../reasons';
import { MissedOffers } from './missed-offers';
import type { Tasks } from './tasks';

/** The user's non-voice media routing domains. CCX has none. */
export class Channels {
  readonly #freshness = new Freshness();
  /** How the user signed in to each channel. A node that did not take that sign-in does not know. */
  readonly #settings = new Map<string, ChannelSettings>();
  /** From a reconnect until we have signed in again, a channel's LOGOUT is the failover's doing. */
  #owedSignIn = false;
  /** The channels in WORK for which this link has been asked once already. */
  readonly #connecting = new Set<string>();
  readonly #missedOffers: MissedOffers;

  constructor(
    private readonly context: ShiftContext,
    private readonly tasks: Tasks,
  ) {
    this.#missedOffers = new MissedOffers(context.store);
    tasks.on('ended', (task) => this.#missedOffers.taskEnded(task));
  }

  get signedIn(): Channel[] {
    return this.context.store.tables.channels.all().filter(isSignedInTo);
  }

  async load(): Promise<void> {
    if (this.context.link().platform === 'CCX') {
      return this.context.store.set({ channelsFeed: { status: 'unsupported' } });
    }
    this.#freshness.reset();
    this.#connecting.clear();
    this.#owedSignIn = this.#settings.size > 0;
    return loadFeed(this.context, 'channelsFeed', async ({ rest, loginId }) => {
      await Promise.all([this.tasks.follow(), this.#read(() => getChannels(rest, loginId))]);
      await this.#loadTasks();
    });
  }

  /** After a reconnect, signs in again to each channel that the user had not left. */
  async rejoin(): Promise<void> {
    const { signal } = this.context.link();
    await Promise.all([...this.#settings].map(([id, settings]) => this.#rejoin(id, settings)));
    if (signal.aborted) return;
    this.#owedSignIn = false;
    for (const channel of this.signedIn) this.#leaveWork(channel);
  }

  notified({ data }: Notification): void {
    if (data.kind !== 'channels') return;
    for (const channel of data.channels) {
      if (channel.state === 'LOGIN') continue;
      if (this.#freshness.admitEvent(channel.id, channel.stateChangeTime)) this.#put(channel);
    }
  }

  rereaderFor(node: string): (() => Promise<void>) | undefined {
    const { rest, loginId } = this.context.link();
    if (this.context.store.values.channelsFeed.status !== 'live') return undefined;
    if (sameUri(node, uris.userTasks(loginId))) return () => this.#loadTasks();
    if (!sameUri(node, uris.userChannels(loginId))) return undefined;
    return () => this.#read(() => getChannels(rest, loginId));
  }

  async signIn({ channelId, ...settings }: CommandInput<'signInToChannel'>): Promise<void> {
    // A repeated sign-in is refused as such, yet its settings apply, and no event need say so.
    await this.#request(channelId, loginFields(settings), isSignedInTo);
    this.#settings.set(channelId, settings);
    // The sign-in has worked whatever becomes of this, and the next event or reload mends it.
    await this.#readOne(channelId).catch(() => undefined);
  }

  async setState({ channelId, state, reasonId }: CommandInput<'setChannelState'>): Promise<void> {
    if (state !== 'LOGOUT' && this.#require(channelId).state === 'WORK')
      await this.#connect(channelId);
    const isBusy = ({ state: now }: Channel): boolean =>
      !['LOGOUT', 'NOT_READY', 'READY'].includes(now ?? 'LOGOUT');
    const settings = this.#settings.get(channelId);
    // Forgotten first, so that a failover in between does not sign the user back in.
    if (state === 'LOGOUT') this.#settings.delete(channelId);
    try {
      await this.#request(channelId, { state, reasonCodeId: reasonId }, (now) => {
        if (now.state === state) return !reasonId || !now.reason || now.reason.id === reasonId;
        // Open tasks hide the state that was asked for, except that Ready also makes it routable.
        return isBusy(now) && (state === 'NOT_READY' || (state === 'READY' && now.routable));
      });
    } catch (error) {
      if (settings && !isFailure(error, 'unknown-outcome')) this.#settings.set(channelId, settings);
      throw error;
    }
    if (state === 'READY') this.#missedOffers.userChose(channelId, true);
    // An unrefused request may still have changed the state, with no event to say so.
    if (isBusy(this.#require(channelId))) await this.#readOne(channelId).catch(() => undefined);
  }

  async setRoutable(channelId: string, routable: boolean): Promise<void> {
    // Finesse keeps the user routable for as long as a task is waiting to be started.
    const isPostponed = (): boolean =>
      !routable &&
      this.context.store.tables.tasks
        .all()
        .some((task) => task.mediaId === channelId && awaitsStart(task));
    const fields = { routable: String(routable) };
    await this.#request(channelId, fields, (now) => now.routable === routable || isPostponed());
    this.#missedOffers.userChose(channelId, routable);
    const channel = this.#require(channelId);
    if (!channel.routable || !isPostponed()) return;
    const message = `New tasks in ${channel.name} stop once you have started those on offer.`;
    postNotice(this.context, { id: `channel ${channelId}`, tone: 'info', message });
  }

  signOutOfAll(reasonId: string | undefined): Promise<void> {
    const signOut = ({ id }: Channel): Promise<void> =>
      this.setState({ channelId: id, state: 'LOGOUT', reasonId });
    return allOf(this.signedIn.map(signOut));
  }

  async #rejoin(id: string, settings: ChannelSettings): Promise<void> {
    const { signal } = this.context.link();
    const channel = this.context.store.tables.channels.get(id);
    if (!channel) return;
    const notify = (message: string): void =>
      postNotice(this.context, { id: `channel ${id}`, message });
    try {
      await this.signIn({ channelId: id, ...settings });
      if (!isSignedInTo(channel)) {
        notify(
          `Finesse had signed you out of ${channel.name}. You are signed in again, as Not ready.`,
        );
      }
      await this.#loadTasks();
    } catch (error) {
      if (signal.aborted) return;
      notify(`Signing in to ${channel.name} again failed. ${describeFailure(toFailure(error))}`);
    }
  }

  /** After its CTI link comes back, Finesse holds a channel in WORK until a client answers for it. */
  #leaveWork({ id, name, state }: Channel): void {
    if (state !== 'WORK') return void this.#connecting.delete(id);
    // Someone who only watches is not the client that takes the tasks.
    if (!this.context.extension || this.#owedSignIn || this.#connecting.has(id)) return;
    this.#connecting.add(id);
    const { signal } = this.context.link();
    this.#connect(id).catch((error) => {
      if (signal.aborted) return;
      const message = `${name} gets no tasks until it is reconnected. Choose Ready there to try again. ${describeFailure(toFailure(error))}`;
      postNotice(this.context, { id: `channel ${id}`, message });
    });
  }

  /** Cisco does not say which request carries `mediaConnected`, so a sign-in is the second try. */
  async #connect(id: string): Promise<void> {
    const send = (fields: Fields): Promise<void> =>
      this.#request(id, { ...fields, mediaConnected: 'true' }, ({ state }) => state !== 'WORK');
    try {
      await send({});
    } catch (error) {
      const settings = this.#settings.get(id);
      if (!settings || !isFailure(error, 'refused')) throw error;
      await send(loginFields(settings));
    }
  }

  #loadTasks(): Promise<void> {
    return this.tasks.load(this.signedIn, (id) => this.#settings.has(id));
  }

  #require(id: string): Channel {
    const channel = this.context.store.tables.channels.get(id);
    if (!channel) throw new FailureError('not-found', 'There is no such channel.');
    return channel;
  }

  async #request(id: string, fields: Fields, effect: (now: Channel) => boolean): Promise<void> {
    this.#require(id);
    const { loginId } = this.context.link();
    try {
      await this.context.commands.run({
        write: putChannel(loginId, id, fields),
        subject: uris.channel(loginId, id),
        tookEffect: () => effect(this.#require(id)),
        readBack: () => this.#readOne(id),
      });
    } catch (error) {
      if (!isFailure(error, 'no-change')) throw error;
    }
  }

  #readOne(id: string): Promise<void> {
    const { rest, loginId } = this.context.link();
    return this.#read(() => getChannel(rest, loginId, id));
  }

  async #read(get: () => Promise<Channel[]>): Promise<void> {
    const begun = this.#freshness.beginRead();
    for (const channel of await get()) {
      if (this.#freshness.admitRead(channel.id, begun, channel.stateChangeTime)) this.#put(channel);
    }
  }

  #put(channel: Channel): void {
    const { id, maxDialogLimit, interruptAction, dialogLogoutAction } = channel;
    const reason = completeReason(this.context, channel.reason);
    const before = this.context.store.tables.channels.get(id);
    this.context.store.tables.channels.put({ ...channel, reason });
    if (!isSignedInTo(channel) && !this.#owedSignIn) this.#settings.delete(id);
    if (!before && isSignedInTo(channel)) {
      this.#settings.set(id, { maxDialogLimit, interruptAction, dialogLogoutAction });
    }
    this.#missedOffers.channelChanged(before, channel);
    this.#leaveWork(channel);
  }
}

function loginFields(settings: ChannelSettings): Fields {
  return { state: 'LOGIN', ...settings, maxDialogLimit: String(settings.maxDialogLimit) };
}
