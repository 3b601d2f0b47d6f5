import type { CommandInput } from '@common/commands';
import {
  GROUP_LABELS,
  groupOf,
  reasonLabel,
  stateLabel,
  takesReason,
  type StateGroup,
} from '@common/state-groups';
import type { Values } from '@common/state';

export interface StateChoice {
  label: string;
  input: CommandInput<'setState'>;
}

/** The user's own state, for the parts of the interface that the system draws. */
export interface OwnStatus {
  group: StateGroup;
  words: string;
  /** Empty while nothing can be asked of Finesse. */
  choices: StateChoice[];
}

export function ownStatus({ session, user, connection, reasonCodes }: Values): OwnStatus {
  if (session.phase !== 'signed-in' || !user) {
    return { group: 'signed-out', words: GROUP_LABELS['signed-out'], choices: [] };
  }
  if (connection.outage) return { group: 'unknown', words: 'Reconnecting to Finesse', choices: [] };
  const reason = takesReason(user.state) && reasonLabel(user.reason, session.platform);
  const notReady = GROUP_LABELS['not-ready'];
  const reasons = reasonCodes.NOT_READY.map(({ id, label }): StateChoice => ({
    label: `${notReady}: ${label}`,
    input: { state: 'NOT_READY', reasonId: id },
  }));
  return {
    group: groupOf(user.state),
    words: [stateLabel(user.state), reason].filter(Boolean).join(': '),
    choices: [
      { label: GROUP_LABELS.ready, input: { state: 'READY' } },
      ...(reasons.length ? reasons : [{ label: notReady, input: { state: 'NOT_READY' } } as const]),
    ],
  };
}
