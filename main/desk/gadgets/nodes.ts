import { isFailure } from '@common/failure';
import type { Connection } from '../../connection/connection';
import type { Link } from '../../connection/link';
import { sameUri, uris } from '../../finesse/uris';
import { refused } from './destinations';

const HOLDER = 'gadgets';

/** Counts gadgets' subscriptions to pubsub nodes: the first subscribes, and the last unsubscribes. */
export class Nodes {
  readonly #nodes = new Map<string, { holds: Set<object>; subscribed?: Promise<void> }>();

  constructor(private readonly connection: Connection) {}

  /** During an outage it succeeds, and takes effect with the next link. `hold` is any token. */
  async hold(node: string, hold: object): Promise<void> {
    if (!/^\/finesse\/api(\/[\w@.+-]{1,64}){1,6}$/.test(node))
      throw refused('This is not a node of Finesse.');
    const entry = this.#nodes.get(node) ?? { holds: new Set() };
    this.#nodes.set(node, entry);
    entry.holds.add(hold);
    try {
      await (entry.subscribed ??= this.#subscribe(node));
    } catch (error) {
      if (!isFailure(error, 'refused')) return;
      if (this.#nodes.get(node) === entry) this.#nodes.delete(node);
      throw error;
    }
  }

  release(node: string, hold: object): void {
    const entry = this.#nodes.get(node);
    if (!entry?.holds.delete(hold) || entry.holds.size > 0) return;
    this.#nodes.delete(node);
    // What Finesse refused needs no undoing, and its name, a gadget's text, stays out of our log.
    Promise.resolve(entry.subscribed)
      .catch((error: unknown) => {
        if (isFailure(error, 'refused')) throw error;
      })
      // XMPP can outlast a link, so in an outage the next one is told.
      .then(() => this.connection.whenOnline())
      .then(async (link) => {
        if (!this.#nodes.has(node)) await link.xmpp.unsubscribe(node, HOLDER);
      })
      .catch(() => undefined);
  }

  /** Subscribes on a new link. */
  async renew(): Promise<void> {
    await Promise.allSettled(
      [...this.#nodes].map(([node, entry]) => (entry.subscribed = this.#subscribe(node))),
    );
  }

  async #subscribe(node: string): Promise<void> {
    const { link } = this.connection;
    if (link && !isAutomatic(node, link)) await link.xmpp.subscribe(node, HOLDER);
  }
}

/** Finesse subscribes a user to these itself, so to unsubscribe could silence the desktop. */
function isAutomatic(node: string, { loginId: id }: Link): boolean {
  return [
    uris.systemInfo,
    uris.user(id),
    uris.userDialogs(id),
    uris.userChannels(id),
    uris.userTasks(id),
  ].some((own) => sameUri(own, node));
}
