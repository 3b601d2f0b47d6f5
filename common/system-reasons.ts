import type { Platform, ReasonCode } from './model/agent';

export type SystemCause =
  | 'supervisor'
  | 'administrator'
  | 'connection-lost'
  | 'forced'
  | 'inactivity'
  | 'signed-in-elsewhere'
  | 'ring-no-answer'
  | 'phone'
  | 'routine';

/** A reason that the server set by itself. */
export interface SystemReason {
  cause: SystemCause;
  /** Short enough for a table cell. */
  label: string;
  explanation: string;
}

type Row = [cce: number[], ccx: number[], cause: SystemCause, label: string, explanation: string];

// prettier-ignore
const ROWS: Row[] = [
  [[999], [22, 33], 'supervisor', 'Set by supervisor', 'A supervisor made this change.'],
  [[255, 50001, 50002], [255, 32765], 'connection-lost', 'Connection lost', 'Finesse lost its connection to the desktop for over a minute.'],
  [[20001, 20002, 20003], [], 'forced', 'Forced sign-out', 'The contact centre forced a sign-out.'],
  [[65534, -2], [], 'forced', 'Gateway reset', 'The contact centre’s link to the phone system was reset.'],
  [[65535, -1], [], 'forced', 'Phone system restart', 'The phone system restarted.'],
  [[50020], [], 'administrator', 'Queues changed', 'An administrator changed the agent’s queues.'],
  [[65533, -3], [], 'administrator', 'Extension changed', 'An administrator changed the extension.'],
  [[], [32748], 'administrator', 'Agent deleted', 'An administrator deleted the agent’s account.'],
  [[50004], [], 'inactivity', 'Inactivity', 'The time allowed without any activity ran out.'],
  [[], [32740, 32767], 'signed-in-elsewhere', 'Signed in elsewhere', 'The same ID signed in from another desktop.'],
  [[32767], [32763], 'ring-no-answer', 'Call not answered', 'A call rang and was not answered in time.'],
  [[32762, 50006], [32762], 'routine', 'Off hook', 'The handset was lifted.'],
  [[50005], [32761, 32742], 'routine', 'Non-queue call', 'The phone was on a call that did not come from a queue.'],
  [[50003], [32759], 'phone', 'Phone out of service', 'The phone went out of service.'],
  [[], [32756], 'phone', 'Phone back in service', 'The phone is working again after an outage.'],
  [[50030], [32741], 'phone', 'Extension conflict', 'The extension is shared with another device or agent.'],
  [[51004], [], 'phone', 'Extension in use', 'The extension was on a call at sign-in.'],
  [[50010], [], 'phone', 'Calls did not arrive', 'Routed calls failed to reach the phone.'],
  [[50040, 50041, 50042], [], 'phone', 'Mobile call failed', 'The call to the mobile agent’s phone failed or ended.'],
  [[], [32760], 'routine', 'Just signed in', 'Everyone starts as Not ready after signing in.'],
  [[], [32755], 'routine', 'Call ended', 'The call ended, and automatic Ready is off.'],
  [[], [32749], 'routine', 'Call cancelled', 'An outbound call was cancelled.'],
  [[], [32745, 32746, 32747], 'routine', 'Outbound campaign', 'The agent is reserved for a campaign call, or working on one.'],
  [[], [32758], 'routine', 'Wrap-up expired', 'The time allowed for wrap-up ran out.'],
  [[], [32757], 'phone', 'Phone system failover', 'The call manager moved to its standby server.'],
  [[], [32764], 'routine', 'Server failover', 'The contact centre moved to its standby server.'],
];

const BY_CODE = new Map<string, SystemReason>(
  ROWS.flatMap(([cce, ccx, cause, label, explanation]) =>
    [...cce.map((code) => `CCE ${code}`), ...ccx.map((code) => `CCX ${code}`)].map(
      (key): [string, SystemReason] => [key, { cause, label, explanation }],
    ),
  ),
);

/** The same code can mean different things on the two platforms, and a site may use it for its own. */
export function systemReason(platform: Platform, reason: ReasonCode | null): SystemReason | null {
  if (!reason || reason.isSystem === false) return null;
  return BY_CODE.get(`${platform} ${reason.code}`) ?? null;
}
