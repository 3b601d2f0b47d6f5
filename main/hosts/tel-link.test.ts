import { expect, test } from 'vitest';
import { numberInLink } from './tel-link';

test.each([
  ['tel:+1-202-555-0142', '+12025550142'],
  ['TEL://0202%20555%200142/', '02025550142'],
  ['tel:555.0142;phone-context=example.com', '5550142'],
  ['tel:+1-202-555-0142;ext=12', '+12025550142 ext. 12'],
  ['tel:%2A69%23', '*69#'],
  ['tel:', null],
  ['tel:%E0%A4%A', null],
  ['tel:1"%20--inspect', null],
  ['https://example.com/5550142', null],
  ['5550142', null],
])('%s gives %s', (link, number) => {
  expect(numberInLink(link)).toBe(number);
});
