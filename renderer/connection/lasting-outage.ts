import type { Outage } from '@common/model/connection';
import { computed, ref, watch, type ComputedRef } from 'vue';
import { useDesk } from '../state/desk';

/** Most failovers are over by now, and should pass without moving anything on the screen. */
const BLINK_MS = 1200;

/** The current outage, once it has lasted longer than a blink. */
export function useLastingOutage(): ComputedRef<Outage | null> {
  const desk = useDesk();
  const lasting = ref(false);

  watch(
    () => desk.connection.outage !== null,
    (out, _, onCleanup) => {
      lasting.value = false;
      if (!out) return;
      const timer = setTimeout(() => (lasting.value = true), BLINK_MS);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );

  return computed(() => (lasting.value ? desk.connection.outage : null));
}
