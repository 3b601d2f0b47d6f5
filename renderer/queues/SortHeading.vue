<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed } from 'vue';
import { useQueueView } from './view';

const { column } = defineProps<{ column: string }>();
const view = useQueueView();

const direction = computed(() => {
  const { sort } = view.remembered;
  if (sort.column !== column) return undefined;
  return sort.descending ? 'descending' : 'ascending';
});
</script>

<template>
  <th scope="col" :aria-sort="direction">
    <button type="button" @click="view.sortBy(column)">
      <slot /><component :is="direction === 'descending' ? ArrowDown : ArrowUp" v-if="direction" />
    </button>
  </th>
</template>

<style scoped>
button {
  display: inline-flex;
  align-items: center;
  gap: 3px;
}

button:hover,
[aria-sort] button {
  color: var(--text);
}
</style>
