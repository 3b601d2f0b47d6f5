// The parts of XEP-0060 that Finesse uses.
import { xml } from '@xmpp/client';
import type { Element } from '@xmpp/xml';

const NS_PUBSUB = 'http://jabber.org/protocol/pubsub';

export interface PublishedItem {
  node: string;
  id: string | undefined;
  notification: Element;
}

export interface Subscription {
  node: string;
  jid: string;
  /** Openfire makes a new subscription for each request, and tells them apart by this. */
  subid: string | undefined;
}

export function publishedItems(message: Element): PublishedItem[] {
  const items = message.getChild('event')?.getChild('items');
  const node = String(items?.attrs.node ?? '');
  // Servers differ in the namespace of `notification`, so only its name is matched.
  return (items?.getChildren('item') ?? []).flatMap((item) =>
    item
      .getChildren('notification')
      .map((notification) => ({ node, id: item.attrs.id, notification })),
  );
}

/** Openfire sends a new subscriber the node's last event, and a returning user those it stored. */
export function isReplay(message: Element): boolean {
  return Boolean(
    message.getChild('delay', 'urn:xmpp:delay') ?? message.getChild('x', 'jabber:x:delay'),
  );
}

/** One event comes twice to a client that is subscribed by both its bare and its full JID. */
export function isSameItem(a: PublishedItem, b: PublishedItem | undefined): boolean {
  return a.id === b?.id && a.node === b?.node && `${a.notification}` === `${b.notification}`;
}

export function subscriptionRequest(
  verb: 'subscribe' | 'unsubscribe',
  service: string,
  subscription: Subscription,
): Element {
  const request = xml('pubsub', { xmlns: NS_PUBSUB }, xml(verb, { ...subscription }));
  return xml('iq', { type: 'set', to: service }, request);
}

export function subscriptionIdIn(reply: Element): string | undefined {
  return reply.getChild('pubsub')?.getChild('subscription')?.attrs.subid;
}

/** Asks for the subscriptions of every resource of the user, and those of their bare JID. */
export function listRequest(service: string): Element {
  const request = xml('pubsub', { xmlns: NS_PUBSUB }, xml('subscriptions'));
  return xml('iq', { type: 'get', to: service }, request);
}

export function subscriptionsIn(reply: Element): Subscription[] | null {
  const list = reply.getChild('pubsub')?.getChild('subscriptions');
  if (!list) return null;
  return list.getChildren('subscription').map(({ attrs }) => ({
    node: String(attrs.node),
    jid: String(attrs.jid),
    subid: attrs.subid,
  }));
}
