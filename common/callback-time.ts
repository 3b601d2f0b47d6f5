// A callback's time is on the customer's clock, as `YYYY-MM-DDTHH:MM` with no zone.
import { variableOf } from './call-data';
import type { Dialog } from './model/dialog';

const MINUTE_MS = 60_000;
/** The range of the world's time zones, in minutes ahead of UTC. */
const [WESTMOST, EASTMOST] = [-12 * 60, 14 * 60];

/** Minutes ahead of UTC, or null if the dialler does not say. `BATimeZone` counts those behind it. */
export function customerOffset(dialog: Dialog): number | null {
  const behind = variableOf(dialog, 'BATimeZone')?.trim() ?? '';
  if (!/^[+-]?\d{1,5}$/.test(behind)) return null;
  const offset = 0 - Number(behind);
  return offset >= WESTMOST && offset <= EASTMOST ? offset : null;
}

export function clockAt(now: number, offset: number): string {
  return new Date(now + offset * MINUTE_MS).toISOString().slice(0, 16);
}

/** Null if the time can be sent. With no known zone, it is refused once it has passed everywhere. */
export function whyNotCallbackTime(time: string, dialog: Dialog, now: number): string | null {
  const parsed = Date.parse(`${time}Z`);
  if (Number.isNaN(parsed) || clockAt(parsed, 0) !== time) return 'Choose a date and time.';
  const present = clockAt(now, customerOffset(dialog) ?? WESTMOST);
  return time > present ? null : 'That time has already passed for the customer.';
}
