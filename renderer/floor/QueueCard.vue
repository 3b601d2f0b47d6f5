<script setup lang="ts">
import type { WatchedQueue } from '@common/model/queue';
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { agentsTalking, LONG_WAIT_MS, OLD_FIGURES_MS, waitingSince } from '../queues/figures';
import FiguresAge from '../queues/FiguresAge.vue';
import LongestWait from '../queues/LongestWait.vue';
import QueueFigure from '../queues/QueueFigure.vue';
import { useOlderThan } from '../time/clock';

const HOUR_MS = 3_600_000;

const { queue } = defineProps<{ queue: WatchedQueue }>();
const alarm = useOlderThan(LONG_WAIT_MS, () => waitingSince(queue));
const showsHours = useOlderThan(HOUR_MS, () => waitingSince(queue));
const old = useOlderThan(OLD_FIGURES_MS, () => queue.updatedAt);

const staffing = computed(() => {
  const ready = queue.statistics.agentsReady;
  const talking = agentsTalking(queue).value;
  const parts = [ready !== null && `${ready} ready`, talking !== null && `${talking} talking`];
  return parts.filter(Boolean).join(' · ') || 'no data on agents';
});
</script>

<template>
  <article class="card" :class="{ alarm }" :aria-label="queue.name">
    <h2 class="truncate" :title="queue.name">{{ queue.name }}</h2>
    <dl>
      <div>
        <dt class="caption">waiting</dt>
        <dd :class="{ muted: queue.statistics.callsInQueue === 0 }">
          <QueueFigure :value="queue.statistics.callsInQueue" />
        </dd>
      </div>
      <div>
        <dt v-if="alarm" class="caption warning"><TriangleAlert />long wait</dt>
        <dt v-else class="caption">longest</dt>
        <dd :class="{ hours: showsHours }"><LongestWait :queue="queue" without-icon /></dd>
      </div>
    </dl>
    <FiguresAge v-if="old" :updated-at="queue.updatedAt" />
    <p v-else class="caption truncate">{{ staffing }}</p>
  </article>
</template>

<style scoped>
article {
  display: flex;
  flex: 1;
  flex-direction: column;
  justify-content: space-between;
  min-width: 0;
  max-width: 320px;
  height: 102px;
  padding: 9px 12px;
}

.alarm {
  border-color: var(--red);
}

h2 {
  font-size: var(--text-compact);
}

dl {
  display: grid;
  grid-template-columns: minmax(44px, 2fr) 3fr;
  gap: 6px;
}

dl > div {
  display: flex;
  flex-direction: column-reverse;
}

dt {
  line-height: 1.1;
}

dd {
  height: 27px;
  font-size: 1.375rem;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 27px;
}

.hours {
  font-size: var(--text-title);
}

.warning {
  display: flex;
  gap: 3px;
  white-space: nowrap;
}

.warning,
.alarm dd {
  color: var(--red);
}
</style>
