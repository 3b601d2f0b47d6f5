// The parts of XEP-0060 that Finesse uses.
import { xml } from '@xmpp/client';
import type { Element } from '@xmpp/xml';

const NS_PUBSUB = 'http://jabber.org/protocol/pubsub';

export interface PublishedItem {
  node: string;
  notification: Element;
}

export function publishedItems(message: Element): PublishedItem[] {
  const items = message.getChild('event')?.getChild('items');
  const node = String(items?.attrs.node ?? '');
  // Servers differ in the namespace of `notification`, so only its name is matched.
  return (items?.getChildren('item') ?? [])
    .flatMap((item) => item.getChildren('notification'))
    .map((notification) => ({ node, notification }));
}

export function subscriptionRequest(
  verb: 'subscribe' | 'unsubscribe',
  service: string,
  attributes: { node: string; jid: string; subid?: string },
): Element {
  const request = xml('pubsub', { xmlns: NS_PUBSUB }, xml(verb, attributes));
  return xml('iq', { type: 'set', to: service }, request);
}

/** Openfire wants this back on unsubscribing where it allows several subscriptions to a node. */
export function subscriptionIdIn(reply: Element): string | undefined {
  return reply.getChild('pubsub')?.getChild('subscription')?.attrs.subid;
}
