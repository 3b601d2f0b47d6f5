import { isFailure, type FailureError } from '@common/failure';
import type { Platform, User } from '@common/model/agent';
import { clusterName } from '../finesse/read-system-info';
import { CredentialCheck } from '../finesse/credential-check';
import { getUser } from '../finesse/reads';
import { outOfService, signOnEnded } from '../finesse/refusals';
import { Rest } from '../finesse/rest';
import { sleep } from '../runtime/clock';
import type { XmppSession } from '../xmpp/session';
import type { Cluster, Probe } from './cluster';
import type { Notifications } from './notifications';
import { openSpares } from './spare-sockets';

/** Pauses between tries at a node whose web app answers while its notification service does not. */
const XMPP_RETRY_DELAYS_MS = [250, 750];
/** A service that took longer than this to fail is hung, and is not tried again. */
const XMPP_RETRY_WITHIN_MS = 8_000;
/** The user, their calls and their channels. */
const OWN_READS = 3;

/** One unbroken spell on one node. After its signal aborts, no reply to its requests is delivered. */
export interface Link {
  /** The node's origin. */
  url: string;
  /** The same on both nodes. A user's history and choices are kept under it. */
  clusterName: string;
  rest: Rest;
  xmpp: Pick<XmppSession, 'subscribe' | 'unsubscribe' | 'otherClients'>;
  domains: { xmpp: string; pubSub: string };
  platform: Platform;
  /** Finesse does not say which release it is; this is the oldest that behaves as it does. */
  oldestRelease: number;
  /** Behind a reverse proxy, where each refused request counts towards blocking the office. */
  isGuarded: boolean;
  loginId: string;
  /** As read before XMPP was signed in to: good for knowing what to load, and for nothing later. */
  user: User;
  signal: AbortSignal;
}

export interface LinkOptions {
  cluster: Cluster;
  notifications: Notifications;
  /** Sees the user before XMPP is opened in their name, and throws to prevent it. */
  admit(user: User): void;
  onTrouble(error: FailureError): void;
  /** True until the shift's first link is online. */
  isSigningIn(): boolean;
  /** Staying here is worth a second and a third try. */
  persist: boolean;
  signal: AbortSignal;
}

/** From a node that is in service to a usable one: credentials, XMPP, then `finesse`'s presence. */
export async function openLink(probe: Probe, options: LinkOptions): Promise<Link> {
  const { cluster, notifications, signal } = options;
  const http = probe.adopt(signal);
  const credentials = await cluster.identity.credentials(http, probe.info.authMode);
  const { clock } = cluster.options.runtime;
  const check = new CredentialCheck(
    clock,
    () => getUser(new Rest(http, credentials), credentials.id),
    () => cluster.identity.usesSignOn || options.isSigningIn(),
  );
  const rest = new Rest(http, credentials, options.onTrouble, check);
  // One request, alone: if the password is wrong, it costs one of the five tries and no more.
  const admitted = getUser(rest, credentials.id).then((user) => {
    credentials.id = user.id;
    options.admit(user);
    return user;
  });
  const attach = (): Promise<XmppSession> => {
    const login = admitted.then(async ({ id }) => ({ id, password: await credentials.secret() }));
    // A stream that fails early never asks for it.
    login.catch(() => undefined);
    return notifications.attach(probe, login, signal);
  };
  // A stream names nobody until it authenticates. But a held one is only left for a proven node.
  let attaching = notifications.session ? admitted.then(attach) : attach();
  attaching.catch(() => undefined);

  const user = await admitted;
  // XMPP takes several round trips, in which the sockets for loading the state can be opened.
  const useSpares = openSpares(cluster.options.dialer, http, OWN_READS + user.teams.length, signal);

  const startedAt = clock.monotonic();
  for (const delayMs of options.persist ? XMPP_RETRY_DELAYS_MS : []) {
    attaching = attaching.catch(async (error: unknown) => {
      const isLate = clock.monotonic() - startedAt > XMPP_RETRY_WITHIN_MS;
      if (isLate || !isFailure(error, 'notifications-unavailable')) throw error;
      await sleep(clock, delayMs, signal);
      return attach();
    });
  }
  const xmpp = await attaching.catch((error: unknown) => {
    const isToken = cluster.identity.usesSignOn && isFailure(error, 'wrong-password');
    throw isToken ? signOnEnded(error.failure.detail) : error;
  });
  if (!(await xmpp.waitForFinesse())) throw outOfService(probe.node.url, 'finesse is unavailable');
  signal.throwIfAborted();
  useSpares();
  return {
    url: probe.node.url.origin,
    clusterName: clusterName(probe.info),
    rest,
    xmpp,
    domains: { xmpp: probe.info.xmppDomain, pubSub: probe.info.xmppPubSubDomain },
    platform: probe.info.platform,
    oldestRelease: probe.info.lastCtiHeartbeatStatus ? 12.5 : xmpp.transport === 'bosh' ? 11.5 : 12,
    isGuarded: cluster.isGuarded,
    loginId: user.id,
    user,
    signal,
  };
}
