import type { Fact, NodeDiagnostics } from '@common/admin/answers';
import type { Element } from '@xmpp/xml';
import { getPerformance, getProductVersion } from '../../finesse/admin/portal';
import { isInService, readSystemInfo } from '../../finesse/read-system-info';
import type { Clock } from '../../runtime/clock';
import { attempt } from './attempt';
import { performanceFact, systemFacts } from './facts';
import type { AdminCluster, AdminNode } from './primary';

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
        performance: await attempt(
          getPerformance(node.portal).then((all) => all.map(performanceFact)),
        ),
      }
    : null;
  return { role, node: node.url.origin, systemInfo, portal };
}

function summarise(root: Element, now: number): { inService: boolean; facts: Fact[] } {
  const info = readSystemInfo(root);
  const facts = systemFacts(root);
  if (info.currentTimestamp !== null) {
    const seconds = Math.round((info.currentTimestamp - now) / 1000);
    const skew = `${Math.abs(seconds)} s ${seconds > 0 ? 'ahead' : 'behind'}`;
    facts.push({ name: 'Clock, against this computer', value: seconds ? skew : 'The same' });
  }
  return { inService: isInService(info), facts };
}
