import { expect, it } from 'vitest';
import { indexAfterKey } from './row-keys';

it.each([
  ['ArrowDown', -1, 0],
  ['ArrowUp', 0, 0],
  ['PageDown', 15, 19],
  ['PageUp', 15, 5],
  ['End', 3, 19],
  ['a', 3, null],
])('%s moves from row %i to %s', (key, current, expected) => {
  expect(indexAfterKey(key, { current, count: 20, pageSize: 10 })).toBe(expected);
});
