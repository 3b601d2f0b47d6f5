import { z } from 'zod';

export const PLATFORMS = ['cce', 'ccx'] as const;
export const RELEASES = ['11.5', '12.6'] as const;
export const AUTH_MODES = ['non-sso', 'sso', 'hybrid'] as const;
export const OPENFIRE_VERSIONS = ['3.8.2', '4.0.3', '4.2.3', '4.7.5'] as const;
export type OpenfireVersion = (typeof OPENFIRE_VERSIONS)[number];
export type AuthMode = (typeof AUTH_MODES)[number];
export type Platform = (typeof PLATFORMS)[number];
export type Release = (typeof RELEASES)[number];

const DAY_MS = 86_400_000;
const delayMs = z.int().min(0).max(DAY_MS);

/** Faults short of an outage, and each plausible reading of what the protocol leaves open. */
export const quirksSchema = z.strictObject({
  notificationDelayMs: delayMs,
  restDelayMs: delayMs,
  clockOffsetMs: z
    .int()
    .min(-365 * DAY_MS)
    .max(365 * DAY_MS),
  confirmation: z.enum(['after', 'before', 'never']),
  echoRequestId: z.boolean(),
  duplicateEvents: z.boolean(),
  teamEventShape: z.enum(['user', 'team']),
  queueStatistics: z.enum(['live', 'frozen', 'unavailable']),
  sameHostTwice: z.boolean(),
  systemInfoNeedsCredentials: z.boolean(),
  reverseProxy: z.boolean(),
  redirectTo: z.url({ protocol: /^https?$/ }).nullable(),
  announceLockout: z.boolean(),
  refuseLogins: z.int().min(0),
  supervisorReadsAgents: z.boolean(),
  agentsReadTeam: z.boolean(),
  supervisorReadyRule: z.enum(['any', 'guide']),
  monitorFails: z.boolean(),
  conferenceLimit: z.int().min(2),
  saslMechanisms: z.array(z.string().min(1)),
  webSocket: z.boolean(),
  openfire: z.enum(OPENFIRE_VERSIONS).nullable(),
  boshInactivitySeconds: z.int().min(1).max(3600),
  boshJitterMs: delayMs,
  eventSender: z.enum(['pubsub', 'user']),
  replayLastEvent: z.boolean(),
  listSubscriptions: z.boolean(),
  refuseOwnNodes: z.boolean(),
  refuseSubscribe: z.boolean(),
  refuseUnsubscribe: z.boolean(),
  logoutOnDisconnect: z.boolean(),
  forcedLogoutCode: z.int().min(0).nullable(),
  failoverLosesCallData: z.boolean(),
  failoverLosesState: z.boolean(),
  failoverLosesMedia: z.boolean(),
  hideMobileAgent: z.boolean(),
  phoneBooksNeedRange: z.boolean(),
  tasksNeedSubscription: z.boolean(),
  wrapUpReasonMustBeListed: z.boolean(),
  createdReply: z.enum(['200', '201', 'no-location']),
  teamReasonsShareLabels: z.boolean(),
  unknownIdStatus: z.literal([400, 404]),
  layoutXml: z.enum(['escaped', 'nested']),
  exportCharset: z.enum(['ISO-8859-1', 'UTF-8']),
  importDelayMs: delayMs,
  importSkipsEvery: z.int().min(0),
  importRefusesBadRows: z.boolean(),
  importNeedsPhonebookPart: z.boolean(),
  xmlImportMethod: z.enum(['PUT', 'POST']),
  hideDatabasePassword: z.boolean(),
  replicationBlocksClusterConfig: z.boolean(),
  productVersion: z.boolean(),
  tokenLifeSeconds: z.int().min(1),
  refreshTokenLifeSeconds: z.int().min(1),
  rotateRefreshTokens: z.boolean(),
  teamMessageEvents: z.boolean(),
  maxTeamMessages: z.int().min(0),
  listSystemReasons: z.boolean(),
  deviceList: z.boolean(),
  wrapUpElement: z.enum(['either', 'wrapUpItems', 'wrapUpReason']),
  mediaConnectedWith: z.enum(['put', 'login']),
  teamResource: z.enum(['served', 'missing', 'forbidden']),
  teamLayout: z.boolean(),
  contactLimit: z.int().min(1).nullable(),
  listOwnRecording: z.boolean(),
});

export type Quirks = z.infer<typeof quirksSchema>;

const DEFAULT_QUIRKS: Readonly<Quirks> = {
  notificationDelayMs: 0,
  restDelayMs: 0,
  clockOffsetMs: 0,
  confirmation: 'after',
  echoRequestId: true,
  duplicateEvents: false,
  teamEventShape: 'user',
  queueStatistics: 'live',
  sameHostTwice: false,
  systemInfoNeedsCredentials: false,
  reverseProxy: false,
  redirectTo: null,
  announceLockout: true,
  refuseLogins: 0,
  supervisorReadsAgents: true,
  agentsReadTeam: false,
  supervisorReadyRule: 'any',
  monitorFails: false,
  conferenceLimit: 4,
  saslMechanisms: ['PLAIN'],
  webSocket: true,
  openfire: null,
  boshInactivitySeconds: 30,
  boshJitterMs: 10,
  eventSender: 'pubsub',
  replayLastEvent: true,
  listSubscriptions: true,
  refuseOwnNodes: false,
  refuseSubscribe: false,
  refuseUnsubscribe: false,
  logoutOnDisconnect: false,
  forcedLogoutCode: 255,
  failoverLosesCallData: false,
  failoverLosesState: false,
  failoverLosesMedia: false,
  hideMobileAgent: false,
  phoneBooksNeedRange: false,
  tasksNeedSubscription: false,
  wrapUpReasonMustBeListed: false,
  createdReply: '200',
  teamReasonsShareLabels: false,
  unknownIdStatus: 404,
  layoutXml: 'escaped',
  exportCharset: 'ISO-8859-1',
  importDelayMs: 300,
  importSkipsEvery: 0,
  importRefusesBadRows: true,
  importNeedsPhonebookPart: false,
  xmlImportMethod: 'PUT',
  hideDatabasePassword: false,
  replicationBlocksClusterConfig: false,
  productVersion: true,
  tokenLifeSeconds: 3600,
  refreshTokenLifeSeconds: 36_000,
  rotateRefreshTokens: false,
  teamMessageEvents: true,
  maxTeamMessages: 1600,
  listSystemReasons: false,
  deviceList: true,
  wrapUpElement: 'either',
  mediaConnectedWith: 'put',
  teamResource: 'served',
  teamLayout: false,
  contactLimit: null,
  listOwnRecording: false,
};

export function quirksWith(changes: Partial<Quirks> = {}): Quirks {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_QUIRKS, ...Object.fromEntries(given) };
}

/** Which Finesse is being played. The quirks change while it runs, so read them at each use. */
export interface Deployment {
  readonly platform: Platform;
  readonly release: Release;
  readonly auth: AuthMode;
  readonly quirks: Quirks;
  /** A folder of gadgets and desktop assets, laid out as their URLs are. */
  readonly files?: string;
}
