import type { Centre } from '../centre/centre';
import type { Statistics } from '../centre/statistics';
import type { Deployment } from '../deployment';
import type { Random } from '../runtime/random';
import type { IdentityService } from '../sso/identity-service';
import type { Objects } from '../wire/objects';
import type { Logins } from './logins';
import type { RequestLog } from './request-log';
import type { TeamMessages } from './team-messages';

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
  sso: IdentityService;
  logins: Logins;
  teamMessages: TeamMessages;
  requests: RequestLog;
  clientLogs: ClientLog[];
  objects: Objects;
  /** Varies the wire. Traffic has a stream of its own, so clients cannot change its course. */
  random: Random;
  isUp(name: NodeName): boolean;
  /** Its origin, when there is single sign-on. */
  identityProvider(): string | undefined;
  /** Where SystemInfo says that a node is. */
  locate(name: NodeName): { host: string; httpsPort?: number; xmppSecurePort?: number };
}
