// @vitest-environment jsdom
import { expect, onTestFinished, test, vi } from 'vitest';
import { effectScope } from 'vue';
import { useHostSilence } from './heartbeat';

test('a host is silent after three missed beats, is asked once, and is back at its answer', async () => {
  vi.useFakeTimers();
  vi.spyOn(document, 'visibilityState', 'get').mockReturnValue('visible');
  const scope = effectScope();
  onTestFinished(() => (scope.stop(), void vi.useRealTimers()));
  const answers: (() => void)[] = [];
  const isSilent = scope.run(() =>
    useHostSilence(() => new Promise<void>((resolve) => answers.push(resolve))),
  );

  await vi.advanceTimersByTimeAsync(5_999);
  expect(isSilent?.value).toBe(false);
  await vi.advanceTimersByTimeAsync(1);
  expect([isSilent?.value, answers.length]).toEqual([true, 1]);
  answers[0]();
  await vi.advanceTimersByTimeAsync(0);
  expect(isSilent?.value).toBe(false);
});
