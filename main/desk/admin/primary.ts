import type { Site } from '@common/admin/resource';
import { FailureError, isFailure } from '@common/failure';
import type { Element } from '@xmpp/xml';
import { isPermitted, membership } from '../../connection/endpoints';
import type { GuardedNodes } from '../../connection/guarded-nodes';
import { listPath } from '../../finesse/admin/addresses';
import { AdminRest, type Administrator } from '../../finesse/admin/admin-rest';
import { readSystemInfo } from '../../finesse/read-system-info';
import { uris } from '../../finesse/uris';
import type { HttpClient } from '../../net/http-client';

/** For the small reads that show whether a node is there at all. */
const BRIEF_MS = 8_000;

/** One node, as the administrator reaches it. */
export class AdminNode {
  readonly url: URL;
  readonly rest: AdminRest;
  /** Apart from `rest`, so that a portal with other ideas of who may ask ends nothing else. */
  readonly portal: AdminRest;

  constructor(
    private readonly http: HttpClient,
    administrator: Administrator,
    private readonly guarded: GuardedNodes,
  ) {
    this.url = http.origin;
    this.rest = new AdminRest(http, administrator);
    this.portal = new AdminRest(http, administrator);
  }

  /** With the shortest list that only an administrator may read. */
  async provePassword(): Promise<void> {
    await this.rest.read(listPath({ kind: 'signOutReasons' }), 'ReasonCodes', BRIEF_MS);
  }

  async systemInfo(): Promise<Element> {
    const read = (rest: AdminRest): Promise<Element> =>
      rest.read(uris.systemInfo, 'SystemInfo', BRIEF_MS);
    if (this.guarded.has(this.url)) return read(this.rest);
    return read(new AdminRest(this.http, null)).catch((error: unknown) => {
      if (!isFailure(error, 'wrong-password')) throw error;
      this.guarded.add(this.url);
      return read(this.rest);
    });
  }
}

export interface AdminCluster {
  site: Site;
  primary: AdminNode;
  secondary: AdminNode | null;
}

/**
 * Finds the primary from either node, and proves the password on it. A node that is out of service
 * will do, since its settings may be what is wrong.
 */
export async function findPrimary(
  url: URL,
  other: URL | null,
  reach: (url: URL) => AdminNode,
): Promise<AdminCluster> {
  const named = reach(url);
  const info = readSystemInfo(await named.systemInfo());
  const member = membership(url, info);
  // A server on this computer needs no consent to plain HTTP, so it cannot pass one on to its peer.
  const found =
    member?.peer && isPermitted(member.peer, !isPermitted(url, false)) ? member.peer : null;
  const peerUrl = other ?? found;
  const peer = peerUrl && reach(peerUrl);
  const [primary, secondary] = member?.isSecondary ? [peer, named] : [named, peer];
  if (!primary) {
    const message = 'This is the secondary node. Enter the primary node’s address.';
    throw new FailureError('invalid-server', message);
  }
  await primary.provePassword().catch((error) => {
    if (primary === named || !isFailure(error, 'unreachable', 'out-of-service')) throw error;
    const { kind, message, detail } = error.failure;
    throw new FailureError(kind, `Only the primary node takes changes. ${message}`, { detail });
  });
  const site = { platform: info.platform, isRecent: info.lastCtiHeartbeatStatus !== '' };
  return { site, primary, secondary };
}
