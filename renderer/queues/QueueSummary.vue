<script setup lang="ts">
import type { WatchedQueue } from '@common/model/queue';
import { computed } from 'vue';
import { byPressure, sum, totalOf, waitingSince } from './figures';
import LongestWait from './LongestWait.vue';
import QueueFigure from './QueueFigure.vue';

const { queues } = defineProps<{ queues: WatchedQueue[] }>();

const worst = computed(() => queues.toSorted(byPressure)[0]);
const withCalls = computed(() =>
  sum(queues.map(({ statistics: { callsInQueue } }) => callsInQueue && Math.sign(callsInQueue))),
);
</script>

<template>
  <dl>
    <div class="card">
      <dt>Calls waiting</dt>
      <dd><QueueFigure v-bind="totalOf(queues, 'callsInQueue')" /></dd>
    </div>
    <div v-if="worst" class="card">
      <dt>Longest wait</dt>
      <dd>
        <LongestWait :queues="queues" />
        <span v-if="waitingSince(worst) !== null" class="aside">in {{ worst.name }}</span>
      </dd>
    </div>
    <div class="card">
      <dt>Queues with calls waiting</dt>
      <dd>
        <QueueFigure v-bind="withCalls" />
        <span v-if="withCalls.value !== null" class="aside">of {{ queues.length }}</span>
      </dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: var(--gap);
}

.card {
  padding: 11px 16px;
}

dt {
  color: var(--text-muted);
  font-size: var(--text-compact);
}

dd {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 0 8px;
  font-size: 1.75rem;
  font-weight: 600;
  line-height: 1.25;
}

.aside {
  color: var(--text-muted);
  font-size: var(--text-body);
  font-weight: 400;
  overflow-wrap: anywhere;
}

@media (width < 1000px) {
  dl {
    grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
  }
}
</style>
