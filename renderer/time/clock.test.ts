// @vitest-environment jsdom
import { createPinia, setActivePinia } from 'pinia';
import { beforeEach, expect, test, vi } from 'vitest';
import { reactive } from 'vue';
import { useClock, useOnTick } from './clock';

const HOUR = 3_600_000;
const desk = reactive({ clockOffsetMs: 0, isHostSilent: false });
vi.mock('../state/desk', () => ({ useDesk: () => desk }));

beforeEach(() => {
  vi.useFakeTimers();
  desk.clockOffsetMs = 0;
  setActivePinia(createPinia());
  return () => void vi.useRealTimers();
});

test.each([HOUR, -HOUR])('timers do not jump when the clock is set by %i ms', async (ms) => {
  const clock = useClock();
  const start = clock.now;
  vi.setSystemTime(Date.now() + ms);
  await vi.advanceTimersByTimeAsync(2_000);
  expect(clock.now - start).toBe(2_000);
  desk.clockOffsetMs = -ms;
  expect(clock.now - start).toBe(2_000);
  await vi.advanceTimersByTimeAsync(5_000);
  expect(clock.now - start).toBe(7_000);
});

test('timers count a suspend', async () => {
  const clock = useClock();
  const start = clock.now;
  vi.setSystemTime(Date.now() + HOUR);
  await vi.advanceTimersByTimeAsync(4_000);
  expect(clock.now - start).toBe(HOUR + 4_000);
});

test('useOnTick draws at once after a quiet second, and else once, with the next tick', async () => {
  const draw = vi.fn();
  const drawSoon = useOnTick(draw);

  drawSoon();
  drawSoon();
  drawSoon();
  expect(draw).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(1_000);
  expect(draw).toHaveBeenCalledTimes(2);
  await vi.advanceTimersByTimeAsync(2_500);
  expect(draw).toHaveBeenCalledTimes(2);
  drawSoon();
  expect(draw).toHaveBeenCalledTimes(3);
});

test('the clock stands still while the host is silent, and then catches up', async () => {
  const clock = useClock();
  const start = clock.now;
  desk.isHostSilent = true;
  await vi.advanceTimersByTimeAsync(5_000);
  expect(clock.now).toBe(start);
  desk.isHostSilent = false;
  await vi.advanceTimersByTimeAsync(0);
  expect(clock.now).toBe(start + 5_000);
});
