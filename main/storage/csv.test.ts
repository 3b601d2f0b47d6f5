import { expect, test } from 'vitest';
import { csvFile } from './csv';

test.each([
  ['Inés "N" Aydın', '"Inés ""N"" Aydın"'],
  ['002004', '"\t002004"'],
  ['=1+1', `"'=1+1"`],
  ['  @SUM(A1)', `"'  @SUM(A1)"`],
  ['+12025550142', `"'+12025550142"`],
  ['x;-2+3', `"x;'-2+3"`],
  [';=1', `";'=1"`],
  ['\n=1', `"'\n'=1"`],
  [42, '42'],
  [new Date(2030, 2, 4, 9, 5, 7), '2030-03-04 09:05:07'],
])('%s is written as %s', (cell, written) => {
  expect(csvFile('floor', 0, [[cell]]).text).toBe(`\uFEFF${written}\r\n`);
});
