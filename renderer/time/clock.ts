import { useDocumentVisibility, useIntervalFn } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, watch, type ComputedRef } from 'vue';
import { useDesk } from '../state/desk';

const TICK_MS = 1_000;
/** Main notices within this time that the workstation's clock was set, and sends a new offset. */
const OFFSET_DUE_MS = 3_500;

/** The one ticking clock, on the server's time. It rests while the page is hidden or its host is silent. */
export const useClock = defineStore('clock', () => {
  const desk = useDesk();
  let last = { time: 0, readAt: -Infinity, offsetMs: 0 };

  function read(): number {
    const offsetMs = desk.clockOffsetMs;
    const time = Math.round(Date.now() + offsetMs);
    const sinceMs = performance.now() - last.readAt;
    const hasJumped = offsetMs === last.offsetMs && Math.abs(time - last.time - sinceMs) > TICK_MS;
    // A jump that no new offset follows was a suspend, and is real.
    if (hasJumped && sinceMs < OFFSET_DUE_MS) return Math.round(last.time + sinceMs);
    last = { time, readAt: performance.now(), offsetMs };
    return time;
  }

  const now = ref(read());
  const tick = (): void => void (now.value = read());
  const ticker = useIntervalFn(tick, TICK_MS, { immediate: false, immediateCallback: true });
  watch(() => desk.clockOffsetMs, tick, { flush: 'sync' });
  const visibility = useDocumentVisibility();
  watch(
    () => visibility.value === 'visible' && !desk.isHostSilent,
    (runs) => (runs ? ticker.resume() : ticker.pause()),
    { immediate: true },
  );

  return {
    now: computed(() => now.value),
    /** The server's time at this instant, between ticks. */
    read,
    /** For a time of day, which the user compares with the clock on their own screen. */
    toLocal: (serverTime: number): number => serverTime - desk.clockOffsetMs,
  };
});

/** Changes only when the limit is crossed, so that what reads it does not render on each tick. */
export function useOlderThan(limitMs: number, since: () => number | null): ComputedRef<boolean> {
  const clock = useClock();
  return computed(() => {
    const start = since();
    return start !== null && clock.now - start >= limitMs;
  });
}

/** A throttle that costs no frames: after a quiet second it draws at once, and else with the next tick. */
export function useOnTick(draw: () => void): () => void {
  const clock = useClock();
  let askedAt = -Infinity;
  let isDue = false;
  function drawIfDue(): void {
    if (isDue) draw();
    isDue = false;
  }
  watch(() => clock.now, drawIfDue);
  return () => {
    isDue = true;
    if (performance.now() - askedAt > TICK_MS) drawIfDue();
    askedAt = performance.now();
  };
}
