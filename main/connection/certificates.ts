import { isFailure } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { getSystemInfo } from '../finesse/reads';
import { Rest } from '../finesse/rest';
import { addressOf, isSecure } from '../net/address';
import { HttpClient } from '../net/http-client';
import { Scope } from '../runtime/scope';
import type { Cluster, ClusterNode } from './cluster';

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
  await askForPeer(cluster, onFirst, signal);
  return [
    ...onFirst,
    ...(cluster.second ? await untrustedOn(cluster, cluster.second, signal) : []),
  ];
}

/** SystemInfo takes no credentials, so it can be read before the certificate is trusted. */
export async function askForPeer(
  cluster: Cluster,
  untrusted: Certificate[],
  signal: AbortSignal,
): Promise<void> {
  const certificate = untrusted.find(({ address }) => address === addressOf(cluster.first.url));
  if (!certificate || cluster.second) return;
  const { dialer, runtime } = cluster.options;
  const scope = new Scope(signal);
  const trusting = dialer.provisionallyTrusting(certificate);
  const http = new HttpClient(cluster.first.url, trusting, runtime.clock, scope.signal);
  try {
    const rest = new Rest(http, { id: '', password: '' });
    cluster.learnFrom(cluster.first, await getSystemInfo(rest, { anonymous: true }));
  } catch (error) {
    runtime.log(`The other node stays unknown until sign-in: ${(error as Error).message}`);
  } finally {
    scope.close();
  }
}
