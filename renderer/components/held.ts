import { shallowRef, watch, type Ref, type WatchSource } from 'vue';

/**
 * Follows `source`, but stands still while `hold` is true, so that nothing moves under the pointer.
 * A change of `refreshOn` is the user's own doing, and gets through.
 */
export function useHeld<Value>(
  source: Readonly<Ref<Value>>,
  hold: Readonly<Ref<boolean>>,
  refreshOn: WatchSource,
): Readonly<Ref<Value>> {
  const shown = shallowRef(source.value);
  const refresh = (): void => {
    shown.value = source.value;
  };
  // The source is not even read during a hold, so a costly one is not computed.
  watch(
    () => (hold.value ? null : source.value),
    () => hold.value || refresh(),
  );
  watch(refreshOn, refresh);
  return shown;
}
