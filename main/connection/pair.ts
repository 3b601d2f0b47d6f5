// Whether two addresses are the two nodes of one cluster.
import { FailureError } from '@common/failure';
import type { ClusterMember, SystemInfo } from '../finesse/read-system-info';
import { portOf } from '../net/address';
import { sameHost } from './endpoints';

export class NotPaired extends FailureError {
  constructor(stranger: URL, known: URL) {
    super(
      'invalid-server',
      `${stranger.host} is not in the same cluster as ${known.host}, so Floorwatch will not fail over to it. At your next sign-in, correct or clear Secondary node under Advanced.`,
    );
  }
}

export function pairUnchecked(second: URL, first: URL): FailureError {
  return new FailureError(
    'invalid-server',
    `${first.host} does not answer, so Floorwatch cannot check that ${second.host} is in the same cluster. If you know that it is, enter it as the server.`,
  );
}

export function isSameCluster(a: SystemInfo, b: SystemInfo): boolean {
  if (a.platform !== b.platform) return false;
  // Where each node names only itself, nothing says that they are not a pair.
  if (namesItselfTwice(a) && namesItselfTwice(b)) return true;
  return membersOf(a).some((one) => membersOf(b).some((other) => isSameMember(one, other)));
}

/** False proves little, because a node may be reached by an alias, an address or a proxy. */
export function hasMemberAt(info: SystemInfo, url: URL): boolean {
  const shareHost = sameHost(info.primaryNode.host, info.secondaryNode.host);
  return membersOf(info).some(
    ({ host, httpsPort }) =>
      sameHost(host, url.hostname) && (!shareHost || httpsPort === portOf(url)),
  );
}

/** A cluster that names both its nodes, and one of them as the user did, should name the other so too. */
export function rulesOut(info: SystemInfo, named: URL, other: URL): boolean {
  return !namesItselfTwice(info) && hasMemberAt(info, named) && !hasMemberAt(info, other);
}

function membersOf({ primaryNode, secondaryNode }: SystemInfo): ClusterMember[] {
  return [primaryNode, secondaryNode].filter(({ host }) => host);
}

function namesItselfTwice({ primaryNode, secondaryNode }: SystemInfo): boolean {
  return isSameMember(primaryNode, secondaryNode);
}

function isSameMember(a: ClusterMember, b: ClusterMember): boolean {
  return sameHost(a.host, b.host) && a.httpsPort === b.httpsPort;
}
