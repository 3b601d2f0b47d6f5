// From what the user typed to the addresses worth trying.
import type { SignInForm } from '@common/commands';
import { FailureError } from '@common/failure';
import { serverUrl } from '@common/server-address';
import type { ClusterMember, SystemInfo } from '../finesse/read-system-info';
import { isLoopback, isSecure, portOf, tryUrl } from '../net/address';

/** REST ports that Finesse itself uses, and the notification port that goes with each. */
const NOTIFICATION_PORTS: Record<string, number | undefined> = {
  'https:8445': 7443,
  'https:443': 7443,
  'http:80': 7071,
  'http:8082': 7071,
};

export type EndpointChoices = Pick<SignInForm, 'transport' | 'notificationPort' | 'allowPlainHttp'>;

export function parseServer(text: string, allowPlainHttp: boolean): URL {
  const url = serverUrl(text);
  if (!url) {
    const message = 'Enter the server as a host name or an address, such as finesse.example.com.';
    throw new FailureError('invalid-server', message);
  }
  if (!isPermitted(url, allowPlainHttp)) {
    const message = `${url.origin} is not encrypted: your password and all call data would cross the network readable.`;
    throw new FailureError('plain-http', message);
  }
  return url;
}

export function isPermitted(url: URL, allowPlainHttp: boolean): boolean {
  return allowPlainHttp || isSecure(url) || isLoopback(url);
}

/**
 * Best first: WebSocket as in 12.6, then as in 12.0; BOSH as in 11.5, then as in 12.6. Behind
 * Cisco's reverse proxy BOSH leads, because by default the proxy refuses our WebSocket.
 */
export function notificationUrls(node: URL, choices: EndpointChoices, isGuarded = false): URL[] {
  const restPort = portOf(node);
  const ownPort = NOTIFICATION_PORTS[`${node.protocol}${restPort}`] ?? restPort;
  const ports = choices.notificationPort ? [choices.notificationPort] : [restPort, ownPort];
  const distinct = [...new Set(ports)];
  const at = (protocol: string, port: number, path: string): URL =>
    new URL(`${protocol}//${node.hostname}:${port}${path}`);

  const webSocket = distinct.map((port) => at(isSecure(node) ? 'wss:' : 'ws:', port, '/ws/'));
  const bosh = distinct.map((port) => at(node.protocol, port, '/http-bind/'));
  if (!isGuarded) bosh.reverse();
  const auto = isGuarded ? [...bosh, ...webSocket] : [...webSocket, ...bosh];
  return { auto, websocket: webSocket, bosh }[choices.transport];
}

export function isWebSocket({ protocol }: URL): boolean {
  return protocol.startsWith('ws');
}

export interface Membership {
  isSecondary: boolean;
  peer: URL | null;
}

/** Which of the cluster's two members answered at `url`, and where the other one is. */
export function membership(url: URL, info: SystemInfo): Membership | null {
  const { primaryNode, secondaryNode } = info;
  const shareHost = sameHost(primaryNode.host, secondaryNode.host);
  const isSelf = ({ host, httpsPort }: ClusterMember): boolean =>
    shareHost
      ? httpsPort === portOf(url)
      : sameHost(host, info.xmppDomain) || sameHost(host, url.hostname);
  if (isSelf(primaryNode) === isSelf(secondaryNode)) return null;

  const isSecondary = isSelf(secondaryNode);
  const [self, other] = isSecondary ? [secondaryNode, primaryNode] : [primaryNode, secondaryNode];
  // Reached on another port than it advertises, a node is behind a proxy, and so is its peer.
  const port = self.httpsPort === portOf(url) ? (other.httpsPort ?? portOf(url)) : portOf(url);
  const peer = /^[\w.-]+$/.test(other.host)
    ? tryUrl(`${url.protocol}//${other.host}:${port}`)
    : null;
  return { isSecondary, peer };
}

/** A node may be named in full in one place and by its first label in another. */
export function sameHost(a: string, b: string): boolean {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  return x === y || x.startsWith(`${y}.`) || y.startsWith(`${x}.`);
}
