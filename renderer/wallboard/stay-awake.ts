import { useDocumentVisibility } from '@vueuse/core';
import { watchEffect } from 'vue';

/** Keeps the screen from sleeping while `wanted` holds and the page is in view. */
export function useStayAwake(wanted: () => boolean): void {
  // The browser drops the lock whenever the page is hidden, so each return asks again.
  const visibility = useDocumentVisibility();
  watchEffect((onCleanup) => {
    if (!wanted() || visibility.value !== 'visible' || !('wakeLock' in navigator)) return;
    // A browser that is saving its battery may refuse, and the board works without it.
    const lock = navigator.wakeLock.request('screen').catch(() => undefined);
    onCleanup(() => void lock.then((held) => held?.release()));
  });
}
