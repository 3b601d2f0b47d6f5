import type { Centre } from '../centre/centre';
import type { Statistics } from '../centre/statistics';
import type { Deployment } from '../deployment';
import type { Random } from '../runtime/random';
import type { Objects } from '../wire/objects';
import type { Logins } from './logins';
import type { RequestLog } from './request-log';

export type NodeName = 'A' | 'B';

export interface ClientLog {
  at: number;
  node: NodeName;
  userId: string;
  logData: string;
}

/** What the two nodes share. */
export interface Cluster {
  deployment: Deployment;
  centre: Centre;
  statistics: Statistics;
  logins: Logins;
  requests: RequestLog;
  clientLogs: ClientLog[];
  objects: Objects;
  /** Varies the wire. Traffic has a stream of its own, so clients cannot change its course. */
  random: Random;
  /** Where SystemInfo says that a node is. */
  locate(name: NodeName): { host: string; httpsPort?: number; xmppSecurePort?: number };
}
