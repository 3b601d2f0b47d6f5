import { useDocumentVisibility, useIntervalFn } from '@vueuse/core';
import { readonly, ref, watch, type Ref } from 'vue';

const BEAT_MS = 2_000;
/** Counted in beats and not in time, so that a page that was itself asleep does not blame its host. */
const MOST_MISSED = 3;

/** Whether the main process has stopped answering, as it does when it is suspended or hung. */
export function useHostSilence(ask: () => Promise<unknown>): Readonly<Ref<boolean>> {
  const isSilent = ref(false);
  let missed: number | null = null;

  function beat(): void {
    if (missed !== null) return void (isSilent.value = ++missed >= MOST_MISSED);
    missed = 0;
    void ask().then(() => {
      missed = null;
      isSilent.value = false;
    });
  }

  const { pause, resume } = useIntervalFn(beat, BEAT_MS, {
    immediate: false,
    immediateCallback: true,
  });
  watch(useDocumentVisibility(), (visibility) => (visibility === 'visible' ? resume() : pause()), {
    immediate: true,
  });
  return readonly(isSilent);
}
