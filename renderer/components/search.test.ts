import { expect, test } from 'vitest';
import { fold, wordsOf } from './search';

test.each([
  ['oconnell', "Liam O'Connell"],
  ['O’Connell', "Liam O'Connell"],
  ["o'connell", 'Liam O’Connell'],
  ['Nair, Priya', 'Priya Nair'],
  ['P. Nair', 'Priya Nair'],
  ['smith-jones', 'Ana Smith Jones'],
  ['"zoe"', 'Zoë Whitlock'],
])('%s finds %s', (query, name) => {
  expect(wordsOf(query).filter((word) => !fold(name).includes(word))).toEqual([]);
});
