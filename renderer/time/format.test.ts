import { expect, it } from 'vitest';
import { formatDuration } from './format';

it.each([
  [-7000, '0:00'],
  [999, '0:00'],
  [7000, '0:07'],
  [761_000, '12:41'],
  [3_600_000, '1:00:00'],
  [7_491_000, '2:04:51'],
  [76 * 3_600_000, '3d 4h'],
])('formats %i ms as %s', (durationMs, text) => {
  expect(formatDuration(durationMs)).toBe(text);
});
