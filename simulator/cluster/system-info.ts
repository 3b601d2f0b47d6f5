import { SYSTEM_INFO_URI } from '../wire/uris';
import type { Fields } from '../wire/xml';
import type { Cluster, NodeName } from './cluster';
import type { Health } from './faults';

export function systemInfo(
  cluster: Cluster,
  name: NodeName,
  domain: string,
  health: Health,
): Fields {
  const { centre, objects, deployment } = cluster;
  const locate = (node: NodeName): Fields => {
    const place = cluster.locate(deployment.quirks.sameHostTwice ? name : node);
    // One port serves XMPP here, with or without TLS.
    return { ...place, xmppPort: place.xmppSecurePort };
  };
  return {
    ctiMMode: objects.later(''),
    currentTimestamp: objects.timestamp(centre.clock.now()),
    deploymentType: centre.isCcx ? 'UCCX' : 'UCCE',
    finesseMMode: objects.later(health.maintenance ? 'IN_PROGRESS' : ''),
    lastCTIHeartbeatStatus: objects.later(health.cti ? 'success' : 'failure'),
    license: centre.isCcx ? 'Premium' : '',
    peripheralId: centre.isCcx ? '' : 5000,
    primaryNode: locate('A'),
    secondaryNode: locate('B'),
    status: health.cti ? 'IN_SERVICE' : 'OUT_OF_SERVICE',
    statusReason: objects.later(health.cti ? '' : 'The CTI server is not connected'),
    systemAuthMode: deployment.auth.toUpperCase().replace('-', '_'),
    timezoneOffset: 0,
    uri: SYSTEM_INFO_URI,
    xmppDomain: domain,
    xmppPubSubDomain: `pubsub.${domain}`,
  };
}
