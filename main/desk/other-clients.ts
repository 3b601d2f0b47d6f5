import { isFailure } from '@common/failure';
import type { Link } from '../connection/link';
import { uris } from '../finesse/uris';
import type { ShiftContext } from './context';
import type { MissedEvents } from './missed-events';
import { dismissNotices, postNotice } from './notices';

const NOTICE = 'other-client';

/**
 * Finesse addresses a user's own events to their bare JID, and Openfire gives each to one client.
 * So a watcher, or a desktop that is not alone, subscribes to those nodes by its full JID.
 * It lasts as long as one link.
 */
export class OtherClients {
  /** Resolves to the nodes that Finesse refused. */
  #subscribed: Promise<string[]> | undefined;
  #told: string | null | undefined;

  constructor(
    private readonly context: ShiftContext,
    private readonly link: Link,
    private readonly missed: MissedEvents,
    private readonly isWatcher: boolean,
  ) {}

  /** Call before the user's own state is read, so that nothing falls between the two. */
  async subscribeIfNeeded(): Promise<void> {
    if (this.#missesEvents) await (this.#subscribed ??= this.#subscribe());
  }

  /** Call once the state is loaded, and whenever another client comes or goes. */
  async review(): Promise<void> {
    if (!this.isWatcher) this.#tell();
    if (!this.#missesEvents) return this.missed.stopPolling();
    const isLate = !this.#subscribed;
    const refused = await (this.#subscribed ??= this.#subscribe());
    if (this.link.signal.aborted) return;
    if (isLate) for (const node of this.#ownNodes) this.missed.reread(node);
    const { loginId } = this.link;
    const isBlind = [uris.user(loginId), uris.userDialogs(loginId)].some((node) =>
      refused.includes(node),
    );
    if (isBlind && this.#missesEvents) this.missed.poll(refused);
  }

  get #missesEvents(): boolean {
    return this.isWatcher || this.link.xmpp.otherClients.desktops > 0;
  }

  get #ownNodes(): string[] {
    const { loginId, platform } = this.link;
    const voice = [uris.systemInfo, uris.user(loginId), uris.userDialogs(loginId)];
    if (platform === 'CCX' || !this.context.extension) return voice;
    return [...voice, uris.userChannels(loginId), uris.userTasks(loginId)];
  }

  async #subscribe(): Promise<string[]> {
    const refusal = (node: string): Promise<string[]> =>
      this.link.xmpp.subscribe(node).then(
        () => [],
        // Any other failure has ended the session, which the connection sees to.
        (error: unknown) => (isFailure(error, 'refused') ? [node] : []),
      );
    return (await Promise.all(this.#ownNodes.map(refusal))).flat();
  }

  #tell(): void {
    const { desktops, watchers } = this.link.xmpp.otherClients;
    const message = desktops
      ? 'Another desktop is connected with your ID. It may miss calls while this one is open, and closing either may sign you out. One that has crashed is gone within two minutes.'
      : watchers
        ? 'Another program is watching with your ID. Your calls still come to this desktop.'
        : null;
    if (message === this.#told) return;
    this.#told = message;
    const tone = desktops ? 'warning' : 'info';
    if (message) postNotice(this.context, { id: NOTICE, message, tone });
    else dismissNotices(this.context.store, ({ id }) => id === NOTICE);
  }
}
