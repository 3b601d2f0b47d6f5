import { expect, test } from 'vitest';
import { limitIn, Pause } from './rate-limit';

const NOW = Date.parse('2026-03-01T12:00:00Z');

test.each([
  [429, { 'retry-after': '7' }, 7_000],
  [429, { 'retry-after': 'Sun, 01 Mar 2026 12:00:20 GMT' }, 20_000],
  [429, { 'retry-after': 'Sunday, 01-Mar-26 12:00:20 GMT' }, 20_000],
  [429, { 'retry-after': 'Sun Mar  1 12:00:20 2026' }, 20_000],
  [
    429,
    { 'retry-after': 'Sun, 01 Mar 2026 15:00:20 GMT', date: 'Sun, 01 Mar 2026 15:00:00 GMT' },
    20_000,
  ],
  [429, { 'retry-after': 'Sun, 01 Mar 2026 11:00:00 GMT' }, 1_000],
  [429, { 'retry-after': '0' }, 1_000],
  [429, { 'retry-after': '9'.repeat(400) }, 1_800_000],
  [429, { 'retry-after': '1.5' }, 2_000],
  [429, { 'retry-after': 'soon' }, 2_000],
  [429, {}, 2_000],
  [418, {}, 60_000],
  [418, { 'retry-after': '600' }, 600_000],
  [503, { 'retry-after': '30' }, 30_000],
  [503, {}, undefined],
  [200, { 'retry-after': '30' }, undefined],
])('a %i with %j asks for a wait of %s ms', (status, headers, waitMs) => {
  expect(limitIn({ status, headers }, NOW)?.waitMs).toBe(waitMs);
});

test('a pause is not shortened by a later refusal', () => {
  let now = NOW;
  const pause = new Pause({ now: () => NOW, monotonic: () => now, after: () => () => undefined });
  pause.begin({ status: 418, waitMs: 60_000 });
  now += 10_000;
  pause.begin({ status: 429, waitMs: 1_000 });
  expect(pause.limit).toEqual({ status: 418, waitMs: 50_000 });
  now += 50_000;
  expect(pause.limit).toBeUndefined();
});
