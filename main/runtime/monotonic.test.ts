import { expect, test } from 'vitest';
import { monotonicFrom } from './monotonic';

const HOUR = 3_600_000;

test.each([
  ['a clock set back', { wall: -HOUR, running: 0, uptime: 0 }, 0],
  ['a clock set forward', { wall: HOUR, running: 0, uptime: 0 }, 0],
  ['a suspend on Linux', { wall: HOUR, running: 0, uptime: HOUR }, HOUR],
  ['a suspend on Windows', { wall: HOUR, running: HOUR, uptime: HOUR }, HOUR],
  ['a suspend with the clock set back', { wall: -HOUR, running: 0, uptime: HOUR }, HOUR],
])('%s, twice', (_, step, expectedMs) => {
  const at = { wall: Date.parse('2030-03-04'), running: 500, uptime: 9 * HOUR };
  const monotonic = monotonicFrom({
    wall: () => at.wall,
    running: () => at.running,
    uptime: () => at.uptime,
  });
  const start = monotonic();
  for (const times of [1, 2]) {
    for (const name of ['wall', 'running', 'uptime'] as const) at[name] += step[name] + 40;
    expect(monotonic() - start).toBe(times * (expectedMs + 40));
  }
});
