import type { Release } from '../deployment';
import type { Reply } from '../net/http';
import { notFound } from '../rest/api-error';
import { xmlText, type AdminRoute, type NodeRequest } from '../rest/route';
import { tag, type Attributes } from '../wire/xml';

const NAMESPACE = 'http://www.cisco.com/vtg/diagnosticportal';
const MEGABYTE = 1024 * 1024;

const VERSIONS: Record<Release, Attributes> = {
  '11.5': { Major: 11, Minor: 5, Maintenance: 1, VersionString: '11.5(1)' },
  '12.6': { Major: 12, Minor: 6, Maintenance: 2, VersionString: '12.6(2)' },
};

export const portalRoutes: AdminRoute[] = [
  { method: 'GET', path: '/GetPerformanceInformation', serve: servePerformance },
  { method: 'GET', path: '/GetProductVersion', serve: serveVersion },
];

function servePerformance(request: NodeRequest): Reply {
  const properties = Object.entries(figures(request)).map(([Name, Value]) =>
    tag('dp:Property', { Name, Value }),
  );
  const list = tag('dp:PropertyList', {}, properties.join(''));
  return reply('GetPerformanceInformation', tag('dp:PerformanceInformation', {}, list));
}

function serveVersion({ deployment }: NodeRequest): Reply {
  if (!deployment.quirks.productVersion) throw notFound('GetProductVersion');
  const version = { Name: 'Cisco Finesse', ...VERSIONS[deployment.release] };
  return reply('GetProductVersion', tag('dp:ProductVersion', version));
}

/** The totals are the centre's own. Tomcat's figures and the queues are invented, and grow with it. */
function figures({ centre, random }: NodeRequest): Attributes {
  const agents = centre.signedIn.size;
  const threads = 120 + Math.ceil(agents / 10);
  return {
    'Tomcat/Heap Memory Utilized': (random.between(300, 420) + Math.ceil(agents / 4)) * MEGABYTE,
    'Tomcat/Non Heap Memory Utilized': random.between(140, 160) * MEGABYTE,
    'Tomcat/Average Request Process Time': random.between(4, 18),
    'Tomcat/Longest Request Process Time': 640,
    'Tomcat/Thread Count': threads + random.between(0, 12),
    'Tomcat/Peak Thread Count': threads + 24,
    'CTI Statistics/Incoming Responses Queue': random.between(0, 2),
    'CTI Statistics/Outgoing Responses Queue': random.between(0, 2),
    'CTI Statistics/Decoding Responses Queue': 0,
    'CTI Statistics/Events In Queue': random.between(0, 3),
    'Active Totals/Logged In Agents': agents,
    'Active Totals/Current Calls': centre.dialogs.size,
    'Running Totals/Calls Received or Initiated': centre.dialogsSoFar,
    'Running Totals/Calls Failed': centre.failedCalls,
    'Average System Load': (0.2 + random.next() / 2).toFixed(2),
  };
}

function reply(call: string, content: string): Reply {
  const schema = tag('dp:Schema', { Version: '1.0' });
  return xmlText(
    tag(`dp:${call}Reply`, { 'xmlns:dp': NAMESPACE, ReturnCode: 0 }, schema + content),
  );
}
