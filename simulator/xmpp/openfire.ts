import type { Deployment, OpenfireVersion, Release } from '../deployment';

/** What differs between the versions of Openfire, the XMPP server inside Finesse. */
export interface Openfire {
  version: OpenfireVersion;
  /** An empty poll that arrives after a later request, soon after another poll, ends the session. */
  refusesOvertakenPoll: boolean;
  /** A restart is answered at once, and a request that it overtook then ends the session. */
  restartSkipsAhead: boolean;
  /** A request that is open at a restart is never answered, nor is its resend. */
  restartStrandsRequest: boolean;
  /** Any resend ends the session. */
  refusesRepeatedRid: boolean;
  /** Otherwise unsubscribing a full JID ignores `subid`, and finds only its latest subscription. */
  requiresSubid: boolean;
}

const NO_HABITS = {
  refusesOvertakenPoll: false,
  restartSkipsAhead: false,
  restartStrandsRequest: false,
  refusesRepeatedRid: false,
  requiresSubid: false,
};

const HABITS: Record<OpenfireVersion, Partial<Openfire>> = {
  '3.8.2': { refusesOvertakenPoll: true },
  '4.0.3': { refusesOvertakenPoll: true, restartSkipsAhead: true },
  '4.2.3': { refusesOvertakenPoll: true, restartSkipsAhead: true, refusesRepeatedRid: true },
  '4.7.5': { restartStrandsRequest: true, requiresSubid: true },
};

/** Cisco does not say which version a release holds, so these go by date. */
const VERSION_IN: Record<Release, OpenfireVersion> = { '11.5': '4.0.3', '12.6': '4.7.5' };

export function openfireOf({ release, quirks }: Deployment): Openfire {
  const version = quirks.openfire ?? VERSION_IN[release];
  return { ...NO_HABITS, ...HABITS[version], version };
}
