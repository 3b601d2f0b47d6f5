import { isFailure } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { getSystemInfo } from '../finesse/reads';
import { Rest } from '../finesse/rest';
import { addressOf, isSecure } from '../net/address';
import { HttpClient } from '../net/http-client';
import { Scope } from '../runtime/scope';
import { unprobed, type Cluster, type ClusterNode } from './cluster';
import { membership } from './endpoints';

/** What is untrusted on any port of this node that we may come to use. Nothing is sent to them. */
export async function untrustedOn(
  cluster: Cluster,
  node: ClusterNode,
  signal: AbortSignal,
): Promise<Certificate[]> {
  const urls = [node.url, ...cluster.notificationUrls(node)].filter(isSecure);
  const onePerPort = new Map(urls.map((url) => [addressOf(url), url]));
  const found = await Promise.all(
    [...onePerPort.values()].map(async (url) => {
      try {
        (await cluster.options.dialer.dial(url, signal)).destroy();
        return [];
      } catch (error) {
        return isFailure(error, 'untrusted-certificate') ? (error.failure.certificates ?? []) : [];
      }
    }),
  );
  return found.flat();
}

/** Gathers both nodes' certificates, so that the user is asked once and not during a failover. */
export async function untrustedInCluster(
  cluster: Cluster,
  signal: AbortSignal,
): Promise<Certificate[]> {
  const onFirst = await untrustedOn(cluster, cluster.first, signal);
  const peer = cluster.second ?? (await askForPeer(cluster, onFirst, signal));
  return [...onFirst, ...(peer ? await untrustedOn(cluster, peer, signal) : [])];
}

/**
 * SystemInfo takes no credentials, so it can be read before the certificate is trusted. The answer is
 * an untrusted server's word: the node that it names must be neither remembered nor sent a password.
 */
export async function askForPeer(
  cluster: Cluster,
  untrusted: Certificate[],
  signal: AbortSignal,
): Promise<ClusterNode | null> {
  const { url } = cluster.first;
  const certificate = untrusted.find(({ address }) => address === addressOf(url));
  if (!certificate || cluster.isGuarded) return null;
  const { dialer, runtime, guarded } = cluster.options;
  const scope = new Scope(signal);
  const http = new HttpClient(
    url,
    dialer.provisionallyTrusting(certificate),
    runtime.clock,
    scope.signal,
  );
  try {
    const info = await getSystemInfo(new Rest(http, null));
    const peer = membership(url, info)?.peer;
    return peer ? unprobed('B', peer) : null;
  } catch (error) {
    if (isFailure(error, 'forbidden')) guarded.add(url);
    runtime.log(`The other node stays unknown until sign-in: ${(error as Error).message}`);
    return null;
  } finally {
    scope.close();
  }
}
