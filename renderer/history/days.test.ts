import { expect, it } from 'vitest';
import { addDays, periodOf, roundTimes } from './days';

const at = (time: string): number => new Date(`2026-03-09T${time}`).getTime();

it('steps over the end of a month', () => {
  expect([addDays('2026-03-01', -1), addDays('2026-12-31', 1)]).toEqual([
    '2026-02-28',
    '2027-01-01',
  ]);
});

it('gives a local day on the server’s clock', () => {
  expect(periodOf('2026-03-09', 7000).from).toBe(at('00:00:07'));
});

it('marks an axis at round times', () => {
  expect(roundTimes({ from: at('08:50'), to: at('11:10') }, 4)).toEqual(
    ['09:00', '10:00', '11:00'].map(at),
  );
  expect(roundTimes({ from: at('08:50:10'), to: at('08:50:20') }, 4)).toEqual([]);
});
