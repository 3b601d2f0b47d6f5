import { BoshClient, type Login, type OutsideServer } from '../../simulator/outside/bosh-client';
import { askPubSub } from '../../simulator/outside/provision';

/** The JID of each subscription that an outside XMPP server holds for this user. */
export async function subscribersOn(server: OutsideServer, login: Login): Promise<string[]> {
  const client = new BoshClient(server, new AbortController().signal);
  await client.signIn(login, 'inspector');
  const reply = await askPubSub(client, server, 'get', '<subscriptions/>');
  await client.close();
  const list = reply.getChild('pubsub')?.getChild('subscriptions')?.getChildElements() ?? [];
  return list.map(({ attrs }) => attrs.jid);
}
