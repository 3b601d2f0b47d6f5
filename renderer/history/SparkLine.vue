<script setup lang="ts">
import type { QueueSeries } from '@common/model/history';
import { computed } from 'vue';
import { sparkPath } from './spark-path';

const { series } = defineProps<{ series: QueueSeries }>();

const label = computed(() => {
  const known = series.waiting.filter((calls) => calls !== null);
  return `Calls waiting in the last hour: ${known.length > 0 ? `at most ${Math.max(...known)}` : 'no record'}`;
});
</script>

<template>
  <div class="spark" role="img" :aria-label="label" :title="label">
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      <path class="base" d="M0 100H100" />
      <path :d="sparkPath(series.waiting)" />
    </svg>
  </div>
</template>

<style scoped>
.spark {
  position: relative;
  margin: 4px 0;
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  overflow: visible;
}

path {
  fill: none;
  stroke: var(--tone, var(--blue));
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: max(1.5px, 0.1em);
  vector-effect: non-scaling-stroke;
}

.base {
  stroke: var(--line-control);
  stroke-dasharray: 1 3;
  stroke-width: 1px;
}
</style>
