// Subscriptions outlive a crash, and the next run has another resource.
import { subscriptionRequest, type Subscription } from './pubsub';
import { listSubscriptions, pingRequest, type Queries } from './queries';

/** Every resource of ours begins with this, and none of Finesse's or Cisco's desktop's does. */
export const RESOURCE_PREFIX = 'floorwatch-';

export function isFloorwatch(jid: string): boolean {
  return jid.split('/')[1]?.startsWith(RESOURCE_PREFIX) ?? false;
}

/** Removes the subscriptions of this user's Floorwatch resources that the server says are gone. */
export async function clearLeftovers(
  queries: Queries,
  isPresent: (jid: string) => boolean,
): Promise<void> {
  const all = (await listSubscriptions(queries)) ?? [];
  const others = all.map(({ jid }) => jid).filter((jid) => jid !== queries.jid());
  const clear = async (jid: string): Promise<void> => {
    // A server may be set to hide a user's resources from each other, but it still routes to them.
    const isUnknown = (await queries.tryAsking(pingRequest(jid))) instanceof Error;
    if (!isUnknown || isPresent(jid)) return;
    const left = all.filter((each) => each.jid === jid);
    const removed = await Promise.all(left.map((each) => remove(queries, each, all)));
    queries.log(`Removed ${removed.filter(Boolean).length} of ${left.length} old subscriptions`);
  };
  const absent = [...new Set(others)].filter((jid) => isFloorwatch(jid) && !isPresent(jid));
  await Promise.all(absent.map(clear));
}

async function remove(queries: Queries, one: Subscription, all: Subscription[]): Promise<boolean> {
  const unsubscribe = async (jid: string): Promise<boolean> => {
    const request = subscriptionRequest('unsubscribe', queries.pubSubDomain, { ...one, jid });
    const reply = await queries.tryAsking(request);
    return reply !== null && !(reply instanceof Error);
  };
  const [bareJid = ''] = one.jid.split('/');
  const jids = all.filter(({ node }) => node === one.node).map(({ jid }) => jid);
  const isRepeated = jids.filter((jid) => jid === one.jid).length > 1;
  // Openfire before 4.7 heeds `subid` only beside a bare JID, which could also match Finesse's own.
  if (isRepeated && !jids.includes(bareJid) && (await unsubscribe(bareJid))) return true;
  return unsubscribe(one.jid);
}
