import type { AuthMode, Platform, Quirks, Release } from './deployment';
import type { Network } from './net/network';
import type { Clock } from './runtime/clock';

export const DEFAULTS = {
  agents: 60,
  auth: 'non-sso',
  contacts: 40,
  platform: 'cce',
  release: '11.5',
  seed: 1,
  tlsVersion: '1.2',
  xmppDomain: 'localhost',
} as const;

export const TLS_VERSIONS = ['1.2', '1.3'] as const;
export type TlsVersion = (typeof TLS_VERSIONS)[number];

export interface NodeAddress {
  host: string;
  port: number;
  notificationPort?: number;
}

export interface SimulatorOptions {
  /** How many simulated agents there are, besides the accounts. */
  agents?: number;
  /** How many supervisor accounts to add to the standard four accounts. */
  accounts?: number;
  /** How many contacts the phone books hold between them. */
  contacts?: number;
  platform?: Platform;
  release?: Release;
  /** Single sign-on, for everyone or for the first supervisor and the first agent. Needs 12.6. */
  auth?: AuthMode;
  seed?: number;
  /** False leaves every simulated agent NOT_READY until something moves them, and sets no workflows. */
  traffic?: boolean;
  /** Minutes of the day that have already run, and are in the record, when the nodes open. */
  headStart?: number;
  /** Node A's port. B, the control API and any other ports follow it. */
  port?: number;
  tls?: boolean;
  /** The latest that the nodes speak. */
  tlsVersion?: TlsVersion;
  /** Serves XMPP on a port of its own, as Finesse does on 7443. */
  separateNotificationPort?: boolean;
  /** A folder of gadgets and desktop assets, laid out as their URLs are. */
  files?: string;
  /** An XMPP server on loopback, which node A publishes through in place of its own. */
  xmpp?: URL;
  xmppDomain?: string;
  quirks?: Partial<Quirks>;
  clock?: Clock;
  network?: Network;
  /** Where nodes A and B are on `network`. */
  addresses?: readonly [NodeAddress, NodeAddress];
}
