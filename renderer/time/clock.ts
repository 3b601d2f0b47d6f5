import { useDocumentVisibility, useIntervalFn } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, watch, type ComputedRef } from 'vue';
import { useDesk } from '../state/desk';

/** The one ticking clock, on the server's time. It rests while the page is hidden. */
export const useClock = defineStore('clock', () => {
  const desk = useDesk();
  const localNow = ref(Date.now());

  const ticker = useIntervalFn(() => (localNow.value = Date.now()), 1000, {
    immediate: false,
    immediateCallback: true,
  });
  watch(
    useDocumentVisibility(),
    (visibility) => (visibility === 'visible' ? ticker.resume() : ticker.pause()),
    { immediate: true },
  );

  return {
    now: computed(() => localNow.value + desk.clockOffsetMs),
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
