import { BoshClient, type Login, type OutsideServer } from '../../simulator/outside/bosh-client';
import { subscriptionsOf } from '../../simulator/outside/provision';

/** The JID of each subscription that an outside XMPP server holds for this user. */
export async function subscribersOn(server: OutsideServer, login: Login): Promise<string[]> {
  const client = new BoshClient(server, new AbortController().signal);
  await client.signIn(login, 'inspector');
  const list = await subscriptionsOf(client, server);
  await client.close();
  return list.map(({ attrs }) => attrs.jid);
}
