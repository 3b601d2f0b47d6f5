import type { Failure } from '../failure';

export type Transport = 'websocket' | 'bosh';

export type NodeHealth =
  | 'unknown'
  | 'in-service'
  | 'maintenance'
  | 'out-of-service'
  | 'unreachable'
  | 'untrusted'
  | 'rate-limited'
  /** Its web app is in service, and its notification service is not. */
  | 'no-notifications'
  /** It belongs to another cluster. */
  | 'not-paired';

export interface NodeStatus {
  /** A is the cluster's primary node, B its secondary. */
  name: 'A' | 'B';
  url: string;
  health: NodeHealth;
}

/** What took the connection down. */
export type Loss = 'notifications' | 'web-app' | 'cti' | 'network' | 'maintenance' | 'credentials';

export interface Outage {
  loss: Loss;
  /** The last moment at which the data was known to be current. */
  since: number;
  /** The earliest time at which Finesse may force a logout; null while it still sees us. */
  signOutNotBefore: number | null;
}

/** A certificate that the operating system does not vouch for. */
export interface Certificate {
  /** Host and port. */
  address: string;
  /** SHA-256, as colon-separated hex. */
  fingerprint: string;
  subject: string;
  issuer: string;
  expiresAt: number | null;
  /** Why it is not trusted, in words. */
  problem: string;
  /** What the user trusted at this address before. Set means that the certificate has changed. */
  previousFingerprint: string | null;
}

/** The states of the failover machine, which docs/failover.md draws. */
export type ConnectionStatus = 'offline' | 'connecting' | 'online' | 'recovering' | 'waiting';

export interface Connection {
  status: ConnectionStatus;
  /** The node in use, or the last one used. */
  active: NodeStatus | null;
  /** Null with a single node. */
  standby: NodeStatus | null;
  transport: Transport | null;
  /** Set while recovering or waiting: all data is then stale. */
  outage: Outage | null;
  /** Certificates met since sign-in that wait for the user's consent. */
  untrusted: Certificate[];
  /** Set while nothing more is tried until the user enters their password. */
  passwordRefusal: Failure | null;
}

export const OFFLINE: Connection = {
  status: 'offline',
  active: null,
  standby: null,
  transport: null,
  outage: null,
  untrusted: [],
  passwordRefusal: null,
};
