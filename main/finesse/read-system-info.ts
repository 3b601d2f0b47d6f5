import type { Platform } from '@common/model/agent';
import type { Element } from '@xmpp/xml';
import { child, constant, count, text, time } from '../xml/read';

export interface ClusterMember {
  host: string;
  /** Given from 12.6(2). */
  httpsPort: number | null;
}

export interface SystemInfo {
  status: string;
  statusReason: string;
  /** From 12.5. */
  lastCtiHeartbeatStatus: string;
  inMaintenance: boolean;
  platform: Platform;
  /** NON_SSO, SSO or HYBRID. Empty before 11.5. */
  authMode: string;
  currentTimestamp: number | null;
  xmppDomain: string;
  xmppPubSubDomain: string;
  primaryNode: ClusterMember;
  secondaryNode: ClusterMember;
}

export function readSystemInfo(element: Element): SystemInfo {
  const member = (name: string): ClusterMember => ({
    host: text(child(element, name), 'host'),
    httpsPort: count(child(element, name), 'httpsport'),
  });
  const xmppDomain = text(element, 'xmppdomain');
  return {
    status: constant(element, 'status'),
    statusReason: text(element, 'statusreason'),
    lastCtiHeartbeatStatus: constant(element, 'lastctiheartbeatstatus'),
    inMaintenance: ['IN_PROGRESS', 'COMPLETED'].includes(constant(element, 'finessemmode')),
    platform: constant(element, 'deploymenttype') === 'UCCX' ? 'CCX' : 'CCE',
    authMode: constant(element, 'systemauthmode'),
    currentTimestamp: time(element, 'currenttimestamp'),
    xmppDomain,
    xmppPubSubDomain: text(element, 'xmpppubsubdomain') || `pubsub.${xmppDomain}`,
    primaryNode: member('primarynode'),
    secondaryNode: member('secondarynode'),
  };
}

export function isInService({ status, lastCtiHeartbeatStatus }: SystemInfo): boolean {
  return status === 'IN_SERVICE' && ['', 'SUCCESS'].includes(lastCtiHeartbeatStatus);
}

/** Both nodes name the same primary, however the user spelt the address of either. */
export function clusterName({ primaryNode, secondaryNode, xmppDomain }: SystemInfo): string {
  const host = (primaryNode.host || xmppDomain).toLowerCase();
  return primaryNode.host === secondaryNode.host ? `${host}:${primaryNode.httpsPort}` : host;
}
