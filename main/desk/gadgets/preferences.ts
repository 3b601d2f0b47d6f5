import type { User } from '@common/model/agent';
import type { Link } from '../../connection/link';

export interface Locale {
  language: string;
  country: string;
}

/** From a tag such as `en-GB`. */
export function readLocale(tag: string): Locale {
  const [, language = 'en', country = ''] = /^([a-z]{2,3})\b(?:.*?-([A-Z]{2})\b)?/.exec(tag) ?? [];
  return { language, country };
}

/** Cisco's library insists on credentials. These open nothing, and are never passed on. */
export function placeholderCredentials(userId: string): string {
  return Buffer.from(`${userId}:added-by-floorwatch`).toString('base64');
}

/**
 * What Cisco's container tells a gadget. As the server, it is given its own origin: that lasts
 * through a failover, and keeps the placeholder from spending the account's five tries.
 */
export function containerPreferences(
  user: User,
  link: Link,
  facts: Locale & { origin: URL; clockOffsetMs: number },
): Record<string, string> {
  const { language, country, origin } = facts;
  return {
    id: user.id,
    authorization: placeholderCredentials(user.id),
    extension: user.extension,
    teamId: user.teamId,
    teamName: user.teamName,
    mobileAgentMode: user.mobileAgent?.mode ?? '',
    mobileAgentDialNumber: user.mobileAgent?.dialNumber ?? '',
    scheme: 'http',
    host: origin.hostname,
    hostPort: origin.port,
    restHost: origin.hostname,
    localhostFQDN: origin.hostname,
    localhostPort: origin.port,
    xmppDomain: link.domains.xmpp,
    pubsubDomain: link.domains.pubSub,
    deploymentType: `U${link.platform}`,
    systemAuthMode: 'NON_SSO',
    locale: country ? `${language}_${country}` : language,
    language,
    country,
    clientDriftInMillis: String(Math.round(facts.clockOffsetMs)),
  };
}
