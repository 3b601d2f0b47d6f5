// What Finesse sets up in its XMPP server. Each step may be repeated on a server that is set up.
import type { Element } from 'ltx';
import type { Agent } from '../centre/model';
import type { Cluster } from '../cluster/cluster';
import { attribute, tag } from '../wire/xml';
import { automaticNodes, explicitNodes } from '../xmpp/nodes';
import { NS } from '../xmpp/stanzas';
import { BoshClient, Refusal, type Login, type OutsideServer } from './bosh-client';

export const WEB_APP: Login = { id: 'finesse', password: 'finesse' };

/** Gives each account a login, the web app's presence, and its nodes. Returns those nodes. */
export async function provision(
  cluster: Cluster,
  server: OutsideServer,
  webApp: BoshClient,
  signal: AbortSignal,
): Promise<Set<string>> {
  const accounts = [...cluster.centre.agents.values()].filter(({ simulated }) => !simulated);
  const nodesOf = (user: Agent): string[] => [
    ...automaticNodes(cluster, user),
    ...explicitNodes(cluster, user).keys(),
  ];
  const nodes = new Set(accounts.flatMap(nodesOf));
  await Promise.all([...nodes].map((node) => createNode(webApp, server, node)));

  for (const user of accounts) {
    await new BoshClient(server, signal).register(user);
    const client = new BoshClient(server, signal);
    await client.signIn(user, 'setup');
    const [userJid, webAppJid] = [user, WEB_APP].map(({ id }) => `${id}@${server.domain}`);
    await client.sendPresence({ to: webAppJid, type: 'subscribe' });
    await webApp.sendPresence({ to: userJid, type: 'subscribed' });
    await webApp.sendPresence({ to: userJid, type: 'subscribe' });
    await client.sendPresence({ to: webAppJid, type: 'subscribed' });
    await subscribeOnce(client, server, `${userJid}`, automaticNodes(cluster, user));
    await client.close();
  }
  return nodes;
}

export function askPubSub(
  client: BoshClient,
  { domain }: OutsideServer,
  type: 'get' | 'set',
  action: string,
): Promise<Element> {
  return client.ask(type, `pubsub.${domain}`, tag('pubsub', { xmlns: NS.pubsub }, action));
}

export async function subscriptionsOf(
  client: BoshClient,
  server: OutsideServer,
): Promise<Element[]> {
  const reply = await askPubSub(client, server, 'get', tag('subscriptions', {}));
  return reply.getChild('pubsub')?.getChild('subscriptions')?.getChildElements() ?? [];
}

async function createNode(webApp: BoshClient, server: OutsideServer, node: string): Promise<void> {
  await askPubSub(webApp, server, 'set', tag('create', { node })).catch((error: Error) => {
    if (!(error instanceof Refusal)) throw error;
    if (error.message === 'conflict') return;
    throw new Error(`finesse may not create nodes at pubsub.${server.domain} (${error.message})`);
  });
}

async function subscribeOnce(
  client: BoshClient,
  server: OutsideServer,
  jid: string,
  nodes: string[],
): Promise<void> {
  const listed = await subscriptionsOf(client, server);
  const own = listed.filter((each) => attribute(each, 'jid') === jid);
  const missing = nodes.filter((node) => !own.some((each) => attribute(each, 'node') === node));
  await Promise.all(
    missing.map((node) => askPubSub(client, server, 'set', tag('subscribe', { node, jid }))),
  );
}
