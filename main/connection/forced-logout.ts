import type { Platform, ReasonCode } from '@common/model/agent';
import { systemReason } from '@common/system-reasons';

export interface Circumstances {
  platform: Platform;
  /** Asks whether a node that we left was due to force a logout then. A yes uses that logout up. */
  claimExposure(keep?: boolean): boolean;
}

/**
 * Whether a LOGOUT or NOT_READY that this desktop did not ask for is Finesse's reaction to a lost
 * connection, which we undo, or somebody's decision, which we obey.
 */
export function isForcedByLostConnection(
  reason: ReasonCode | null,
  { platform, claimExposure }: Circumstances,
): boolean {
  const cause = systemReason(platform, reason)?.cause;
  if (cause === 'connection-lost') {
    claimExposure();
    return true;
  }
  if (cause !== undefined && cause !== 'forced') return false;
  // Somebody picked a site's own reason.
  if (reason?.isSystem === false) return false;
  // The CTI server may report another code than 255, or none: then only the timing can tell.
  // CCE's forced logout comes in steps, and each must be recognised.
  return claimExposure(cause === 'forced');
}
