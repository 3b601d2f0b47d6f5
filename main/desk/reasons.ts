import type { ReasonCode } from '@common/model/agent';
import type { ShiftContext } from './context';

/**
 * Completes a reason from the user's lists. Some events give only its id, and before 11.6 nothing
 * else says whether it is the site's own.
 */
export function completeReason(
  { store }: ShiftContext,
  reason: ReasonCode | null,
): ReasonCode | null {
  if (!reason || reason.isSystem) return reason;
  const { NOT_READY, LOGOUT } = store.values.reasonCodes;
  const hasId = ({ id }: ReasonCode): boolean => id === reason.id;
  const listed = NOT_READY.find(hasId) ?? LOGOUT.find(hasId);
  if (listed) return { ...(reason.label ? reason : listed), isSystem: false };
  // It may be another team's, or newer than the lists, but a label shows that somebody set it up.
  return reason.label ? { ...reason, isSystem: false } : reason;
}
