// @vitest-environment jsdom
import { createPinia, setActivePinia } from 'pinia';
import { expect, onTestFinished, test, vi } from 'vitest';
import { useOnTick } from './clock';

vi.mock('../state/desk', () => ({ useDesk: () => ({ clockOffsetMs: 0 }) }));

test('useOnTick draws at once after a quiet second, and else once, with the next tick', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  setActivePinia(createPinia());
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
