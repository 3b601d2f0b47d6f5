import { escapeXMLText, type Element } from 'ltx';
import type { Agent } from '../centre/model';
import { userTasksUri } from '../wire/uris';
import { attribute, tag } from '../wire/xml';
import { accessTo, automaticNodes } from './nodes';
import { openfireOf } from './openfire';
import type { Session, XmppServer } from './server';
import { NS, StanzaError } from './stanzas';
import { Subscriptions, type Subscription } from './subscriptions';

const BAD_ENTITY = '&nonsense;';

/** Each gives a notification's text, damaged so that a different part of it cannot be read. */
const DAMAGED = {
  payload: (payload: string) => escapeXMLText(payload.replace('<data>', `<data>${BAD_ENTITY}`)),
  element: (payload: string) =>
    escapeXMLText(payload.replace(/<data>.*<\/data>/s, '<data><odd/></data>')),
  stanza: (payload: string) => escapeXMLText(payload) + BAD_ENTITY,
};

type Damage = keyof typeof DAMAGED;

export interface Publisher {
  /** Calls `payload` only if somebody may be listening, and then once. */
  publish(node: string, payload: () => string): void;
}

/** One node's publish-subscribe service (XEP-0060). Subscriptions outlive sessions and crashes. */
export class PubSub implements Publisher {
  readonly domain: string;
  private readonly subscribers = new Subscriptions();
  /** Done to the next event on a node whose name holds this text. */
  nextDamage?: { node: string; part: Damage };
  readonly refusedNodes = new Set<string>();
  private readonly knownUsers = new Set<Agent>();
  /** What each node last sent to anyone, which a new subscriber is sent too. */
  private readonly lastEvents = new Map<string, { event: string; at: number }>();
  /** Deliveries held back by `notificationDelayMs`, oldest first. */
  private readonly delayed = new Set<{ due: number; deliver(): void }>();
  private lastId = 0;

  constructor(private readonly server: XmppServer) {
    this.domain = `pubsub.${server.domain}`;
  }

  /** Those that clients made. */
  get subscriptions(): { node: string; jid: string }[] {
    const made = this.subscribers.all.filter(({ isAutomatic }) => !isAutomatic);
    return made.map(({ node, jid }) => ({ node, jid }));
  }

  /** Makes Finesse's own subscriptions for a user, once: a client that removes one has lost it. */
  subscribeAutomatically(user: Agent): void {
    if (this.knownUsers.has(user)) return;
    this.knownUsers.add(user);
    for (const node of automaticNodes(this.server.cluster, user)) {
      this.subscribers.add({ node, jid: this.bareJid(user), user, isAutomatic: true });
    }
  }

  /** Answers a `pubsub` iq with the content of its result. */
  request({ user }: Session, pubsub: Element): string {
    const [action] = pubsub.getChildElements();
    const { listSubscriptions } = this.server.cluster.deployment.quirks;
    if (action?.name === 'subscriptions' && listSubscriptions) {
      const own = this.subscribers.all.filter((each) => each.user === user);
      const list = tag('subscriptions', {}, own.map(describe).join(''));
      return tag('pubsub', { xmlns: NS.pubsub }, list);
    }
    if (action?.name !== 'subscribe' && action?.name !== 'unsubscribe') {
      throw new StanzaError('cancel', 'feature-not-implemented');
    }
    const node = attribute(action, 'node') ?? '';
    const jid = attribute(action, 'jid') ?? '';
    if (jid.split('/')[0] !== this.bareJid(user)) {
      throw new StanzaError('modify', 'bad-request', 'invalid-jid');
    }
    return action.name === 'subscribe'
      ? this.subscribe(user, node, jid)
      : this.unsubscribe(user, node, jid, attribute(action, 'subid'));
  }

  publish(node: string, payload: () => string): void {
    const { centre, deployment } = this.server.cluster;
    const listeners = this.listeners(node);
    if (listeners.length === 0) return;
    const notification = tag('notification', { xmlns: NS.pubsub }, this.escape(node, payload()));
    const items = tag('items', { node }, tag('item', { id: ++this.lastId }, notification));
    const event = tag('event', { xmlns: NS.pubsubEvent }, items);
    this.lastEvents.set(node, { event, at: centre.clock.now() });
    const { duplicateEvents } = deployment.quirks;
    this.inOrder(() => {
      for (const each of duplicateEvents ? [...listeners, ...listeners] : listeners) {
        this.deliver(each, event);
      }
    });
  }

  mend(): void {
    this.nextDamage = undefined;
    this.refusedNodes.clear();
  }

  private escape(node: string, payload: string): string {
    const damage = this.nextDamage;
    if (!damage || !node.includes(damage.node)) return escapeXMLText(payload);
    this.nextDamage = undefined;
    return DAMAGED[damage.part](payload);
  }

  private subscribe(user: Agent, node: string, jid: string): string {
    const { cluster } = this.server;
    const access = this.refusedNodes.has(node) ? 'forbidden' : accessTo(cluster, user, node);
    if (access === 'missing') throw new StanzaError('cancel', 'item-not-found');
    if (access === 'forbidden') throw new StanzaError('auth', 'forbidden');
    const subscription = this.subscribers.add({ node, jid, user, isAutomatic: false });
    const last = this.lastEvents.get(node);
    if (last && cluster.deployment.quirks.replayLastEvent) {
      const delay = tag('delay', { xmlns: NS.delay, stamp: new Date(last.at).toISOString() });
      // It follows the result, which has yet to be sent.
      queueMicrotask(() => this.deliver(subscription, last.event + delay));
    }
    return tag('pubsub', { xmlns: NS.pubsub }, describe(subscription));
  }

  private unsubscribe(user: Agent, node: string, jid: string, subid?: string): string {
    const { deployment } = this.server.cluster;
    if (deployment.quirks.refuseUnsubscribe) {
      throw new StanzaError('modify', 'bad-request', 'subid-required');
    }
    this.subscribers.remove({ user, node, jid }, subid, openfireOf(deployment).requiresSubid);
    return '';
  }

  /** A JID that has subscribed several times is sent one message. */
  private listeners(node: string): Subscription[] {
    const { tasksNeedSubscription } = this.server.cluster.deployment.quirks;
    const isActive = ({ isAutomatic, user, jid }: Subscription): boolean =>
      !(isAutomatic && tasksNeedSubscription && node === userTasksUri(user)) &&
      this.server.recipientAt(user, jid) !== undefined;
    const active = this.subscribers.to(node).filter(isActive);
    return [...new Map(active.map((each) => [each.jid, each])).values()];
  }

  private deliver({ user, jid }: Subscription, content: string): void {
    const { eventSender } = this.server.cluster.deployment.quirks;
    const from = eventSender === 'user' ? this.bareJid(user) : this.domain;
    const attributes = { from, to: jid, id: ++this.lastId };
    this.server.recipientAt(user, jid)?.stream.sendStanza('message', attributes, content);
  }

  private bareJid(user: Agent): string {
    return `${user.id}@${this.server.domain}`;
  }

  /** A backlog never lets one event overtake another, even when the delay shrinks. */
  private inOrder(deliver: () => void): void {
    const { centre, deployment } = this.server.cluster;
    const delayMs = deployment.quirks.notificationDelayMs;
    if (delayMs === 0 && this.delayed.size === 0) return deliver();
    this.delayed.add({ due: centre.clock.now() + delayMs, deliver });
    if (this.delayed.size === 1) this.deliverDue();
  }

  private deliverDue(): void {
    const { clock } = this.server.cluster.centre;
    for (const delivery of this.delayed) {
      if (delivery.due > clock.now()) {
        clock.after(delivery.due - clock.now(), () => this.deliverDue());
        return;
      }
      this.delayed.delete(delivery);
      delivery.deliver();
    }
  }
}

function describe({ node, jid, id }: Subscription): string {
  return tag('subscription', { node, jid, subid: id, subscription: 'subscribed' });
}
