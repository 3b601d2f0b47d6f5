import type { Agent } from '../centre/model';
import { StanzaError } from './stanzas';

export interface Subscription {
  id: string;
  node: string;
  /** Bare or full. */
  jid: string;
  user: Agent;
  /** Finesse made it, and no client. */
  isAutomatic: boolean;
  /** False once the same JID has subscribed to the node again, or unsubscribed from it. */
  isLatest: boolean;
}

/** Subscriptions as Openfire keeps them: each request makes another, and none ends with a session. */
export class Subscriptions {
  private readonly byNode = new Map<string, Subscription[]>();
  private lastId = 0;

  get all(): Subscription[] {
    return [...this.byNode.values()].flat();
  }

  to(node: string): Subscription[] {
    return this.byNode.get(node) ?? [];
  }

  add(wanted: Omit<Subscription, 'id' | 'isLatest'>): Subscription {
    const others = this.to(wanted.node);
    for (const other of others) if (other.jid === wanted.jid) other.isLatest = false;
    const subscription = { ...wanted, id: `sub${++this.lastId}`, isLatest: true };
    this.byNode.set(wanted.node, [...others, subscription]);
    return subscription;
  }

  remove(
    { user, node, jid }: Pick<Subscription, 'user' | 'node' | 'jid'>,
    subid: string | undefined,
    requiresSubid: boolean,
  ): void {
    const own = this.to(node).filter((each) => each.user === user);
    const goesBySubid = requiresSubid || (!jid.includes('/') && own.length > 1);
    if (goesBySubid && !subid) throw new StanzaError('modify', 'bad-request', 'subid-required');
    const found = own.find((each) =>
      goesBySubid ? each.id === subid : each.jid === jid && each.isLatest,
    );
    if (!found) {
      throw goesBySubid
        ? new StanzaError('modify', 'not-acceptable', 'invalid-subid')
        : new StanzaError('cancel', 'unexpected-request', 'not-subscribed');
    }
    for (const each of own) if (each.jid === found.jid) each.isLatest = false;
    this.byNode.set(
      node,
      this.to(node).filter((each) => each !== found),
    );
  }
}
