// Which pubsub nodes Finesse has, and who may subscribe to each.
import { belongsOrSupervises, type Agent } from '../centre/model';
import { mayWatch } from '../centre/supervision';
import type { Cluster } from '../cluster/cluster';
import {
  queueUri,
  SYSTEM_INFO_URI,
  teamMessagesUri,
  teamUsersUri,
  userDialogsUri,
  userMediaUri,
  userQueuesUri,
  userTasksUri,
  userUri,
} from '../wire/uris';

const USER_NODE = /^\/finesse\/api\/User\/([^/]+)/;

/** The nodes to which Finesse subscribes a user's bare JID. CCX has only those for voice. */
export function automaticNodes({ centre }: Cluster, user: Agent): string[] {
  const media = centre.isCcx ? [] : [userMediaUri(user), userTasksUri(user)];
  return [SYSTEM_INFO_URI, userUri(user), userDialogsUri(user), ...media];
}

/** The other nodes that this user knows of, each with whether they may subscribe to it. */
export function explicitNodes({ centre, deployment }: Cluster, user: Agent): Map<string, boolean> {
  const nodes = new Map<string, boolean>();
  const hasMessages = deployment.release !== '11.5' && deployment.quirks.teamMessageEvents;
  for (const team of centre.teams.values()) {
    nodes.set(teamUsersUri(team), mayWatch(centre, user, team));
    if (hasMessages) nodes.set(teamMessagesUri(team), belongsOrSupervises(user, team));
  }
  if (centre.isCcx) return nodes;
  for (const queue of centre.queues.values()) nodes.set(queueUri(queue), true);
  return nodes.set(userQueuesUri(user), true);
}

export function accessTo(
  cluster: Cluster,
  user: Agent,
  node: string,
): 'allowed' | 'forbidden' | 'missing' {
  const { refuseSubscribe, refuseOwnNodes, tasksNeedSubscription } = cluster.deployment.quirks;
  const owner = cluster.centre.agents.get(USER_NODE.exec(node)?.[1] ?? '') ?? user;
  const isNeeded = tasksNeedSubscription && node === userTasksUri(user);
  const isAllowed = automaticNodes(cluster, owner).includes(node)
    ? owner === user && (isNeeded || !refuseOwnNodes)
    : explicitNodes(cluster, user).get(node);
  if (isAllowed === undefined) return 'missing';
  return isAllowed && !refuseSubscribe ? 'allowed' : 'forbidden';
}
