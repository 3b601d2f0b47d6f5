import { expect, it } from 'vitest';
import { aQueue } from '../testing/samples';
import { byPressure, longestWait, sum } from './figures';

it('never passes off a missing figure as nought', () => {
  expect(sum([2, 0, 3])).toEqual({ value: 5, partial: false });
  expect(sum([2, null])).toEqual({ value: 2, partial: true });
  expect(sum([null, null])).toEqual({ value: null, partial: false });
});

it('marks the longest wait as partial when any queue’s is unknown', () => {
  const waiting = aQueue('Waiting', { callsInQueue: 1, startTimeOfLongestCallInQueue: 10 });
  const quiet = aQueue('Quiet', { callsInQueue: 0 });
  const untimed = aQueue('Wait unknown', { callsInQueue: 2 });
  expect(longestWait([quiet, waiting])).toEqual({ since: 10, partial: false });
  expect(longestWait([untimed, waiting])).toEqual({ since: 10, partial: true });
  expect(longestWait([quiet, aQueue('No data')])).toEqual({ since: null, partial: true });
  expect(longestWait([untimed, aQueue('No data')])).toBeNull();
});

it('ranks by wait, then by calls, then by name, and puts queues without data last', () => {
  const ranked = [
    aQueue('Oldest call', { callsInQueue: 1, startTimeOfLongestCallInQueue: 10 }),
    aQueue('Newer calls', { callsInQueue: 9, startTimeOfLongestCallInQueue: 20 }),
    aQueue('Wait unknown', { callsInQueue: 2 }),
    aQueue('Quiet 2', { callsInQueue: 0 }),
    aQueue('Quiet 10', { callsInQueue: 0, startTimeOfLongestCallInQueue: 1 }),
    aQueue('No data'),
  ];
  expect(ranked.toReversed().sort(byPressure)).toEqual(ranked);
});
