import { expect, test } from 'vitest';
import { problemWithNumber } from './admin/phone-books';
import { readNumber } from './phone-number';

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
  expect(readNumber(pasted)).toEqual({ number, extension: '' });
});

test.each(['', ' - ', 'Ada', '4.42E+11', '55+5', '<5>'])('%j is not dialled', (pasted) => {
  expect(readNumber(pasted)).toBeNull();
});

test.each([
  ['(202) 555-0142 ext. 12', '2025550142', '12'],
  ['202-555-0142x12', '2025550142', '12'],
  ['+1 202 555 0142 (Extension: 1 204)', '+12025550142', '1204'],
  ['tel:555-0142;phone-context=example.com;ext=12', '5550142', '12'],
  ['202 555 0142,,4321#', '2025550142', '4321#'],
  ['202 555 0142 #12', '2025550142', '12'],
  ['202–555–0142 Ext 12.', '2025550142', '12'],
  ['tel:%2B12025550142', '+12025550142', ''],
  ['callto:2025550142', '2025550142', ''],
  ['9,2025550142', '9,2025550142', ''],
  ['x12', '12', ''],
  ['1-800-FLOWERS', '18003569377', ''],
  ['1-800-flowers ext 3', '18003569377', '3'],
  ['0800 GO FEDEX', '08004633339', ''],
  ['desk@pbx1', 'desk@pbx1', ''],
])('%j is %s with the extension %j', (text, number, extension) => {
  expect(readNumber(text)).toEqual({ number, extension });
  expect(problemWithNumber(text)).toBeNull();
});

test.each([
  '',
  'call me',
  'Alex 12',
  '5001 amara',
  '4.42E+11',
  'anonymous',
  'anonymous@anonymous.invalid',
])('%j is no number', (text) => {
  expect(readNumber(text)).toBeNull();
});
