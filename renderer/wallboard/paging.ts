import { useIntervalFn } from '@vueuse/core';
import { computed, ref, type Ref } from 'vue';

const TURN_EVERY_MS = 12_000;

/** Nobody scrolls a wallboard, and smaller type cannot be read, so what does not fit takes turns. */
export function usePage<Item>(
  all: Readonly<Ref<Item[]>>,
  size: number,
): { items: Readonly<Ref<Item[]>>; label: Readonly<Ref<string>> } {
  const turn = ref(0);
  useIntervalFn(() => (turn.value += 1), TURN_EVERY_MS);
  const count = computed(() => Math.max(1, Math.ceil(all.value.length / size)));
  const index = computed(() => turn.value % count.value);
  return {
    items: computed(() => all.value.slice(index.value * size, (index.value + 1) * size)),
    label: computed(() => (count.value > 1 ? `${index.value + 1} of ${count.value}` : '')),
  };
}
