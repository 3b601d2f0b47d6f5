import { expect, test } from 'vitest';
import { needsPrefix, withoutPrefix } from './outside-line';

const NINE = { outsidePrefix: '9', longestExtension: 4 };

test('only a plain number longer than an extension needs the prefix', () => {
  const numbers = [
    '5550142',
    '9175550142',
    '5001',
    '911',
    '+12025550142',
    '*725550142',
    'a@b.test',
  ];
  expect(numbers.filter((number) => needsPrefix(number, NINE))).toEqual(['5550142', '9175550142']);
  expect(needsPrefix('5550142', { ...NINE, outsidePrefix: '' })).toBe(false);
});

test('an extension that starts like the prefix keeps its first digit', () => {
  expect(['92025550142', '9001'].map((each) => withoutPrefix(each, NINE))).toEqual([
    '2025550142',
    '9001',
  ]);
});
