import { xml } from '@xmpp/client';
import type { Element } from '@xmpp/xml';
import type { Log } from '../runtime/log';
import { listRequest, subscriptionsIn, type Subscription } from './pubsub';

/** How the parts of a session put questions to its server. */
export interface Queries {
  pubSubDomain: string;
  /** The session's full JID. */
  jid(): string;
  /** Rejects with a refusal, or with a `FailureError`. Silence ends the session. */
  ask(iq: Element): Promise<Element>;
  /** For a question that the server need not support: resolves to its refusal, or null for silence. */
  tryAsking(iq: Element): Promise<Element | Error | null>;
  log: Log;
}

/** XEP-0199. */
export function pingRequest(to: string, id?: string): Element {
  return xml('iq', { type: 'get', to, id, xmlns: 'jabber:client' }, xml('ping', 'urn:xmpp:ping'));
}

/** Null where the server will not say. */
export async function listSubscriptions(queries: Queries): Promise<Subscription[] | null> {
  const reply = await queries.tryAsking(listRequest(queries.pubSubDomain));
  return !reply || reply instanceof Error ? null : subscriptionsIn(reply);
}

/** XEP-0092, as in "Openfire 4.2.3". Null where the server will not say. */
export async function askVersion(queries: Queries, domain: string): Promise<string | null> {
  const request = xml('iq', { type: 'get', to: domain }, xml('query', 'jabber:iq:version'));
  const reply = await queries.tryAsking(request);
  if (!reply || reply instanceof Error) return null;
  const parts = ['name', 'version'].map((name) => reply.getChild('query')?.getChildText(name));
  return parts.filter(Boolean).join(' ') || null;
}
