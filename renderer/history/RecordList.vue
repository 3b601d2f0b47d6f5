<script setup lang="ts" generic="Item">
import { useClock } from '../time/clock';
import { formatTimeOfDay } from '../time/format';

const MOST_LISTED = 200;

defineProps<{
  heading: string;
  columns: string[];
  items: Item[];
  timeOf: (item: Item) => number;
}>();
const clock = useClock();
</script>

<template>
  <section class="card" :aria-label="heading" tabindex="0">
    <h3>
      {{ heading }} <span class="muted figures">{{ items.length }}</span>
    </h3>
    <table v-if="items.length > 0" class="records">
      <thead>
        <tr>
          <th v-for="column in ['Time', ...columns]" :key="column">{{ column }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(item, index) in items.slice(0, MOST_LISTED)" :key="items.length - index">
          <td class="muted time">{{ formatTimeOfDay(clock.toLocal(timeOf(item))) }}</td>
          <slot :item="item" />
        </tr>
      </tbody>
    </table>
    <p v-else class="caption">None on this day.</p>
    <p v-if="items.length > MOST_LISTED" class="caption">
      These are the last {{ MOST_LISTED }}. The export has them all.
    </p>
  </section>
</template>

<style scoped>
section {
  overflow: auto;
}

h3,
p {
  padding: 10px 14px 0;
}

.time {
  white-space: nowrap;
}
</style>
