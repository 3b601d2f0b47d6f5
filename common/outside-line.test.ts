import { expect, test } from 'vitest';
import { hasPrefix, takesPrefix, withoutPrefix } from './outside-line';

const NINE = { outsidePrefix: '9', longestExtension: 4 };

test('only a plain number longer than an extension takes the prefix', () => {
  const numbers = [
    '5550142',
    '9175550142',
    '5001',
    '911',
    '+12025550142',
    '*725550142',
    'a@b.test',
  ];
  expect(numbers.filter((number) => takesPrefix(number, NINE))).toEqual(['5550142', '9175550142']);
  expect(takesPrefix('5550142', { ...NINE, outsidePrefix: '' })).toBe(false);
});

test('an extension that starts like the prefix keeps its first digit', () => {
  expect(['92025550142', '9001'].map((each) => withoutPrefix(each, NINE))).toEqual([
    '2025550142',
    '9001',
  ]);
});

test.each([
  ['9', '92025550142', true],
  ['9', '912025550142', true],
  ['9', '902079460018', true],
  ['9', '9175550142', false],
  ['9', '12025550142', false],
  ['0', '02079460018', false],
  ['', '92025550142', false],
])('whether the prefix %j is already on %s: %s', (outsidePrefix, number, expected) => {
  expect(hasPrefix(number, { ...NINE, outsidePrefix })).toBe(expected);
});
