import { mayWatch } from '../centre/supervision';
import { escapeXMLText, type Element } from 'ltx';
import { belongsOrSupervises, type Agent } from '../centre/model';
import {
  queueUri,
  SYSTEM_INFO_URI,
  teamMessagesUri,
  teamUsersUri,
  userQueuesUri,
  userTasksUri,
} from '../wire/uris';
import { attribute, tag } from '../wire/xml';
import type { Session, XmppServer } from './server';
import { NS, StanzaError } from './stanzas';

/** A user's own nodes. CCX has only those for voice. */
const OWN_NODE = {
  cce: /^\/finesse\/api\/User\/([^/]+)(?:\/Dialogs)?(?:\/Media)?$/,
  ccx: /^\/finesse\/api\/User\/([^/]+)(?:\/Dialogs)?$/,
};

/** One node's publish-subscribe service (XEP-0060). Subscriptions outlive sessions and crashes. */
export class PubSub {
  readonly domain: string;
  /** By node, then by the JID that subscribed, which may be bare. */
  private readonly subscribers = new Map<string, Map<string, Agent>>();
  /** Deliveries held back by `notificationDelayMs`, oldest first. */
  private readonly delayed = new Set<{ due: number; deliver(): void }>();
  private lastId = 0;

  constructor(private readonly server: XmppServer) {
    this.domain = `pubsub.${server.domain}`;
  }

  get subscriptions(): { node: string; jid: string }[] {
    return [...this.subscribers].flatMap(([node, jids]) =>
      [...jids.keys()].map((jid) => ({ node, jid })),
    );
  }

  /** Answers a `pubsub` iq with the content of its result. */
  request(session: Session, pubsub: Element): string {
    const [action] = pubsub.getChildElements();
    if (action?.name !== 'subscribe' && action?.name !== 'unsubscribe') {
      throw new StanzaError('cancel', 'feature-not-implemented');
    }
    const node = attribute(action, 'node') ?? '';
    const jid = attribute(action, 'jid') ?? '';
    if (jid.split('/')[0] !== this.bareJid(session.user)) {
      throw new StanzaError('modify', 'bad-request', 'invalid-jid');
    }
    return action.name === 'subscribe'
      ? this.subscribe(session.user, node, jid)
      : this.unsubscribe(node, jid);
  }

  /** Calls `payload` only if somebody is listening, and then once. */
  publish(node: string, payload: () => string): void {
    const listeners = this.listeners(node).filter(({ available }) => available);
    if (listeners.length === 0) return;
    const id = String(++this.lastId);
    const notification = tag('notification', { xmlns: NS.pubsub }, escapeXMLText(payload()));
    const items = tag('items', { node }, tag('item', { id }, notification));
    const event = tag('event', { xmlns: NS.pubsubEvent }, items);
    const { duplicateEvents } = this.server.cluster.deployment.quirks;
    this.inOrder(() => {
      for (const { stream, user } of duplicateEvents ? [...listeners, ...listeners] : listeners) {
        stream.sendStanza('message', { from: this.domain, to: this.bareJid(user), id }, event);
      }
    });
  }

  private subscribe(user: Agent, node: string, jid: string): string {
    const { centre, deployment } = this.server.cluster;
    const teams = [...centre.teams.values()];
    const team = teams.find((candidate) => teamUsersUri(candidate) === node);
    const hasMessages = deployment.release !== '11.5' && deployment.quirks.teamMessageEvents;
    const messaged = hasMessages && teams.find((candidate) => teamMessagesUri(candidate) === node);
    const queueNodes = centre.isCcx
      ? []
      : [...[...centre.queues.values()].map(queueUri), userQueuesUri(user)];
    const owner = this.ownerOf(node);
    const automatic = node === SYSTEM_INFO_URI || owner === user;
    const allowed =
      automatic ||
      queueNodes.includes(node) ||
      (team && mayWatch(centre, user, team)) ||
      (messaged && belongsOrSupervises(user, messaged));

    if (!allowed && !team && !messaged && !owner) throw new StanzaError('cancel', 'item-not-found');
    if (!allowed || deployment.quirks.refuseSubscribe) throw new StanzaError('auth', 'forbidden');
    const jids = this.subscribers.get(node) ?? new Map<string, Agent>();
    this.subscribers.set(node, jids.set(jid, user));
    return tag(
      'pubsub',
      { xmlns: NS.pubsub },
      tag('subscription', { node, jid, subscription: 'subscribed' }),
    );
  }

  private unsubscribe(node: string, jid: string): string {
    if (this.server.cluster.deployment.quirks.refuseUnsubscribe) {
      throw new StanzaError('modify', 'bad-request', 'subid-required');
    }
    if (!this.subscribers.get(node)?.delete(jid)) {
      throw new StanzaError('cancel', 'unexpected-request', 'not-subscribed');
    }
    return '';
  }

  private listeners(node: string): Session[] {
    const { server } = this;
    if (node === SYSTEM_INFO_URI) return server.sessions;
    const owner = this.ownerOf(node);
    const { tasksNeedSubscription } = server.cluster.deployment.quirks;
    if (owner && !(tasksNeedSubscription && node === userTasksUri(owner)))
      return server.sessionsOf(owner);
    return [...(this.subscribers.get(node) ?? [])].flatMap(([jid, user]) =>
      server.sessionsOf(user).filter((session) => jid === session.jid || !jid.includes('/')),
    );
  }

  private ownerOf(node: string): Agent | undefined {
    const { centre, deployment } = this.server.cluster;
    return centre.agents.get(OWN_NODE[deployment.platform].exec(node)?.[1] ?? '');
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
