import type { Fact, NodeDiagnostics } from '@common/admin/answers';
import type { Element } from '@xmpp/xml';
import { find } from '../../finesse/admin/places';
import { getPerformance, getProductVersion } from '../../finesse/admin/portal';
import { isInService, readSystemInfo } from '../../finesse/read-system-info';
import type { Clock } from '../../runtime/clock';
import { attempt } from './attempt';
import type { AdminCluster, AdminNode } from './primary';

const FACTS = {
  Status: 'status',
  Reason: 'statusReason',
  'CTI heartbeat': 'lastCTIHeartbeatStatus',
  Maintenance: 'finesseMMode',
  Deployment: 'deploymentType',
  Licence: 'license',
  'Peripheral ID': 'peripheralId',
  Authentication: 'systemAuthMode',
  'Primary node': 'primaryNode/host',
  'Secondary node': 'secondaryNode/host',
  'XMPP domain': 'xmppDomain',
  'Server time': 'currentTimestamp',
  'Time zone offset, minutes': 'timezoneOffset',
};

export function diagnose(cluster: AdminCluster, clock: Clock): Promise<NodeDiagnostics[]> {
  const { primary, secondary } = cluster;
  const nodes = [examine('Primary', primary, clock)];
  return Promise.all(secondary ? [...nodes, examine('Secondary', secondary, clock)] : nodes);
}

async function examine(
  role: NodeDiagnostics['role'],
  node: AdminNode,
  clock: Clock,
): Promise<NodeDiagnostics> {
  const systemInfo = await attempt(node.systemInfo().then((root) => summarise(root, clock.now())));
  // The portal is a web application of its own, and may answer when Finesse's does not.
  const answers = systemInfo.ok || systemInfo.failure.kind === 'out-of-service';
  const portal = answers
    ? {
        version: await attempt(getProductVersion(node.portal)),
        performance: await attempt(getPerformance(node.portal)),
      }
    : null;
  return { role, node: node.url.origin, systemInfo, portal };
}

function summarise(root: Element, now: number): { inService: boolean; facts: Fact[] } {
  const info = readSystemInfo(root);
  const facts = Object.entries(FACTS)
    .map(([name, at]) => ({ name, value: find(root, at)?.getText().trim() ?? '' }))
    .filter(({ value }) => value);
  if (info.currentTimestamp !== null) {
    const seconds = Math.round((info.currentTimestamp - now) / 1000);
    const skew = `${Math.abs(seconds)} s ${seconds > 0 ? 'ahead' : 'behind'}`;
    facts.push({ name: 'Clock, against this computer', value: seconds ? skew : 'The same' });
  }
  return { inService: isInService(info), facts };
}
