import { expect, it } from 'vitest';
import { aQueue } from '../testing/samples';
import { byPressure, sum } from './figures';

it('never passes off a missing figure as nought', () => {
  expect(sum([2, 0, 3])).toEqual({ value: 5, partial: false });
  expect(sum([2, null])).toEqual({ value: 2, partial: true });
  expect(sum([null, null])).toEqual({ value: null, partial: false });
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
