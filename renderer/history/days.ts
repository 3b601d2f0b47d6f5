import type { Period } from '@common/model/history';

/** A date on this machine's calendar, as a date field gives it: 2026-03-09. */
export type Day = string;

export function dayOf(date: Date): Day {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export const today = (): Day => dayOf(new Date());

export function addDays(day: Day, days: number): Day {
  const noon = new Date(`${day}T12:00`);
  noon.setDate(noon.getDate() + days);
  return dayOf(noon);
}

/** From midnight to midnight here, on the server's clock. A change of the clocks makes it 23 or 25 hours. */
export function periodOf(day: Day, clockOffsetMs: number): Period {
  const start = (each: Day): number =>
    Math.round(new Date(`${each}T00:00`).getTime() + clockOffsetMs);
  return { from: start(day), to: start(addDays(day, 1)) };
}

/** The same question, about no more than had happened by `at`. */
export function upTo<Input extends object>(input: Input, at: number): Input {
  const { period } = input as { period?: Period };
  return period && at > period.from && at < period.to
    ? { ...input, period: { from: period.from, to: at } }
    : input;
}

const STEPS_MS = [1, 5, 15, 30, 60, 120, 240].map((minutes) => minutes * 60_000);

/** Round local times within a period of local time, at most `most` of them. */
export function roundTimes({ from, to }: Period, most: number): number[] {
  const step = STEPS_MS.find((each) => (to - from) / each <= most) ?? to - from;
  const midnight = new Date(from).setHours(0, 0, 0, 0);
  const first = midnight + Math.ceil((from - midnight) / step) * step;
  return Array.from({ length: Math.ceil((to - first) / step) }, (_, index) => first + index * step);
}
