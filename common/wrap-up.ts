import type { User } from './model/agent';
import { participantAt, type Dialog } from './model/dialog';

export function isWrappingUp({ state }: User): boolean {
  return state === 'WORK' || state === 'WORK_READY';
}

/** The calls that need a wrap-up reason before the user may change state. */
export function awaitingWrapUpReason(user: User, dialogs: Dialog[], reasons: string[]): Dialog[] {
  if (!reasons.length) return [];
  return dialogs.filter((dialog) => {
    const isOutgoing = dialog.fromAddress === user.extension;
    const mode = isOutgoing ? user.wrapUp.onOutgoing : user.wrapUp.onIncoming;
    const isInWrapUp = participantAt(dialog, user.extension)?.state === 'WRAP_UP';
    return mode === 'REQUIRED_WITH_WRAP_UP_DATA' && isInWrapUp && !dialog.wrapUpReason;
  });
}
