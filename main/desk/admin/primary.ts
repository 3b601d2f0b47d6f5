import { isIP } from 'node:net';
import type { Site } from '@common/admin/resource';
import { FailureError, isFailure } from '@common/failure';
import { isSameServer } from '@common/server-address';
import type { Element } from '@xmpp/xml';
import { isPermitted, membership } from '../../connection/endpoints';
import type { GuardedNodes } from '../../connection/guarded-nodes';
import { listPath } from '../../finesse/admin/addresses';
import { AdminRest, type Administrator } from '../../finesse/admin/admin-rest';
import { getPerformance } from '../../finesse/admin/portal';
import { readSystemInfo, type SystemInfo } from '../../finesse/read-system-info';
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
  primaryWasDown: boolean;
}

export interface Addresses {
  url: URL;
  /** The other node, if the user or the policy names it. */
  other: URL | null;
  /** The other node as an earlier sign-in found it. It is asked only if `url` is down. */
  remembered: URL | null;
}

type Reach = (url: URL) => AdminNode;

const isDown = (error: unknown): error is FailureError =>
  isFailure(error, 'unreachable', 'out-of-service');

/**
 * Finds the primary from either node, and proves the password on it. A node that is out of service
 * will do, since its settings may be what is wrong. If the primary is down, the secondary proves
 * the password, so that Diagnostics can be read.
 */
export async function findPrimary(addresses: Addresses, reach: Reach): Promise<AdminCluster> {
  const { info, node, peer, outage } = await askEitherNode(addresses, reach);
  const [primary, secondary] = membership(node.url, info)?.isSecondary
    ? [peer, node]
    : [node, peer];
  if (!primary) {
    const message = 'This is the secondary node. Enter the primary node’s address.';
    throw new FailureError('invalid-server', message);
  }
  const cluster = { site: siteOf(info, primary.url), primary, secondary };
  try {
    if (outage && primary === peer) throw outage;
    await primary.provePassword();
    return { ...cluster, primaryWasDown: false };
  } catch (error) {
    if (!isDown(error) || secondary !== node) throw error;
    await proveAtPortal(secondary, error);
    return { ...cluster, primaryWasDown: true };
  }
}

interface Answered {
  info: SystemInfo;
  node: AdminNode;
  peer: AdminNode | null;
  /** Why the peer did not answer, if it was asked first. */
  outage?: FailureError;
}

async function askEitherNode(
  { url, other, remembered }: Addresses,
  reach: Reach,
): Promise<Answered> {
  const named = reach(url);
  try {
    const info = readSystemInfo(await named.systemInfo());
    const peerUrl = other ?? permittedPeer(url, membership(url, info)?.peer);
    return { info, node: named, peer: peerUrl && reach(peerUrl) };
  } catch (outage) {
    if (!isDown(outage)) throw outage;
    const fallback = other ?? permittedPeer(url, remembered);
    if (!fallback)
      throw withAdvice(outage, 'If it is down, enter the secondary node too, to open Diagnostics.');
    const node = reach(fallback);
    const info = await node.systemInfo().then(readSystemInfo, (error: unknown) => {
      throw isDown(error) ? outage : error;
    });
    // An address left over from another cluster must not be administered in this one's place.
    const peerUrl = membership(fallback, info)?.peer;
    if (!peerUrl || !isSameServer(peerUrl, url)) {
      throw withAdvice(outage, `${fallback.host} answers, but does not name it as its other node.`);
    }
    return { info, node, peer: named, outage };
  }
}

/** A server on this computer needs no consent to plain HTTP, so it cannot pass one on to its peer. */
function permittedPeer(url: URL, peer?: URL | null): URL | null {
  return peer && isPermitted(peer, !isPermitted(url, false)) ? peer : null;
}

/** A secondary may refuse the configuration APIs to everyone, but its portal checks the password. */
async function proveAtPortal(secondary: AdminNode, outage: FailureError): Promise<void> {
  await getPerformance(secondary.portal).catch((error: unknown) => {
    if (secondary.portal.wasRefused) throw error;
    throw withAdvice(outage, 'That is the primary node, and the secondary gives no diagnostics.');
  });
}

function withAdvice({ failure }: FailureError, advice: string): FailureError {
  return new FailureError(failure.kind, `${failure.message} ${advice}`, { detail: failure.detail });
}

function siteOf(info: SystemInfo, primary: URL): Site {
  const names = [primary.hostname, info.primaryNode.host].filter(Boolean);
  const shortNames = names.filter((name) => !isIP(name)).map((name) => name.replace(/\..*/, ''));
  return {
    platform: info.platform,
    isRecent: info.lastCtiHeartbeatStatus !== '',
    primaryHosts: [...new Set([...names, ...shortNames])],
  };
}
