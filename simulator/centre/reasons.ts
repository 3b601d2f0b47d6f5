import type { Platform } from '../deployment';
import type { Centre } from './centre';
import type { ReasonCategory, ReasonCode } from './model';

function configured(category: ReasonCategory, id: number, code: number, label: string): ReasonCode {
  return { id: String(id), category, code: String(code), label, forAll: true, system: false };
}

// No id equals a code, so that a client which confuses the two is refused.
export const BREAK = configured('NOT_READY', 1, 101, 'Break');
export const LUNCH = configured('NOT_READY', 2, 102, 'Lunch');
export const MEETING = configured('NOT_READY', 3, 103, 'Team meeting');
export const TRAINING = configured('NOT_READY', 4, 104, 'Training');
export const FOLLOW_UP = configured('NOT_READY', 5, 105, 'Email & follow-up');
export const END_OF_SHIFT = configured('LOGOUT', 6, 201, 'End of shift');
const CHANGING_DESKS = configured('LOGOUT', 7, 202, 'Changing desks');

export const DEFAULT_REASON_CODES = [
  BREAK,
  LUNCH,
  MEETING,
  TRAINING,
  FOLLOW_UP,
  END_OF_SHIFT,
  CHANGING_DESKS,
];

interface SystemCodes {
  supervisor: Record<ReasonCategory, number>;
  ringNoAnswer: number;
  signedIn?: number;
}

export const SYSTEM_CODES: Record<Platform, SystemCodes> = {
  cce: { supervisor: { NOT_READY: 999, LOGOUT: 999 }, ringNoAnswer: 32767 },
  ccx: { supervisor: { NOT_READY: 33, LOGOUT: 22 }, ringNoAnswer: 32763, signedIn: 32760 },
};

export const CCX_OFF_HOOK = 32762;
export const CCX_NON_QUEUE_CALL = 32761;
export const MOBILE_CALL_FAILED = 50040;

const FIRST_SYSTEM_ID = 100_000;

/** A reason that the server applies. It has no label: a client must know what the code means. */
export function systemReason(category: ReasonCategory, code: number): ReasonCode {
  return {
    id: String(FIRST_SYSTEM_ID + code),
    category,
    code: String(code),
    label: '',
    forAll: true,
    system: true,
  };
}

export function reasonWithCode(
  { configuration }: Centre,
  category: ReasonCategory,
  code: number,
): ReasonCode {
  const known = configuration.reasonCodes.find(
    (r) => r.category === category && r.code === String(code),
  );
  return known ?? systemReason(category, code);
}

/** A default reason as the administrator has left it: changed, perhaps, or gone. */
export function asConfigured(
  { configuration }: Centre,
  { id }: ReasonCode,
): ReasonCode | undefined {
  return configuration.reasonCodes.find((reason) => reason.id === id);
}
