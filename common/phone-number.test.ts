import { expect, test } from 'vitest';
import { dialable, whyNotDialable } from './phone-number';

test.each([
  ['+1 (202) 555-0142', '+12025550142'],
  ['020 7946.0018', '02079460018'],
  ['+44 (0)20 7946 0018', '+442079460018'],
  ['\u202A555\u20110142\u202C\n', '5550142'],
  ['５５５０１４２', '5550142'],
  ['tel:555-0142', '5550142'],
  ['*72#', '*72#'],
  ['first.last-name@example.com', 'first.last-name@example.com'],
])('%j is dialled as %s', (pasted, number) => {
  expect([dialable(pasted), whyNotDialable(dialable(pasted))]).toEqual([number, null]);
});

test.each(['', ' - ', 'Ada', '4.42E+11', '55+5', '<5>'])('%j is not dialled', (pasted) => {
  expect(whyNotDialable(dialable(pasted))).not.toBeNull();
});
