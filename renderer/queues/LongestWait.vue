<script setup lang="ts">
import type { Queue } from '@common/model/queue';
import { TriangleAlert } from '@lucide/vue';
import { useOlderThan } from '../time/clock';
import ElapsedTime from '../time/ElapsedTime.vue';
import { LONG_WAIT_MS, waitingSince } from './figures';
import QueueFigure from './QueueFigure.vue';

const { queue } = defineProps<{
  queue: Queue;
  /** For a place that marks a long wait in its own way. */
  withoutIcon?: boolean;
}>();
const long = useOlderThan(LONG_WAIT_MS, () => waitingSince(queue));
</script>

<template>
  <span v-if="waitingSince(queue) !== null" class="wait" :class="{ long }">
    <TriangleAlert
      v-if="long && !withoutIcon"
      role="img"
      aria-label="Long wait"
      :stroke-width="2.5"
    />
    <ElapsedTime :since="waitingSince(queue)" />
  </span>
  <span v-else-if="queue.statistics.callsInQueue === 0" class="muted">–</span>
  <QueueFigure v-else :value="null" />
</template>

<style scoped>
.wait {
  display: inline-flex;
  align-items: baseline;
  gap: 4px;
}

.long {
  color: var(--red);
  font-weight: 600;
}

.lucide {
  align-self: center;
  font-size: var(--text-small);
}
</style>
