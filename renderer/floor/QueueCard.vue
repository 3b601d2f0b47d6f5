<script setup lang="ts">
import { alertIdOf } from '@common/model/alert';
import type { QueueSeries } from '@common/model/history';
import { OLD_FIGURES_MS, type WatchedQueue } from '@common/model/queue';
import { computed } from 'vue';
import AlarmLabel from '../alerts/AlarmLabel.vue';
import ShortName from '../components/ShortName.vue';
import SparkLine from '../history/SparkLine.vue';
import { agentsTalking, waitingSince } from '../queues/figures';
import FiguresAge from '../queues/FiguresAge.vue';
import LongestWait from '../queues/LongestWait.vue';
import QueueFigure from '../queues/QueueFigure.vue';
import { useDesk } from '../state/desk';
import { useOlderThan } from '../time/clock';

const HOUR_MS = 3_600_000;

const { queue } = defineProps<{ queue: WatchedQueue; trend?: QueueSeries }>();
const desk = useDesk();
const alert = computed(() => desk.alerts.get(alertIdOf('queue', queue.id)));
const showsHours = useOlderThan(HOUR_MS, () => waitingSince(queue));
const old = useOlderThan(OLD_FIGURES_MS, () => queue.updatedAt);

const staffing = computed(() => {
  const ready = queue.statistics.agentsReady;
  const { value: talking, partial } = agentsTalking(queue);
  const parts = [
    ready !== null && `${ready} ready`,
    // An alert's label takes its room.
    talking !== null && !alert.value && `${talking}${partial ? '+' : ''} talking`,
  ];
  return parts.filter(Boolean).join(' · ') || 'no data on agents';
});
</script>

<template>
  <article class="card" :data-tone="alert?.urgency" :aria-label="queue.name">
    <h2><ShortName :name="queue.name" /></h2>
    <div class="middle">
      <dl>
        <div>
          <dt class="caption">waiting</dt>
          <dd :class="{ muted: queue.statistics.callsInQueue === 0 }">
            <QueueFigure :value="queue.statistics.callsInQueue" />
          </dd>
        </div>
        <div>
          <dt class="caption">longest</dt>
          <dd :class="{ hours: showsHours }"><LongestWait :queues="[queue]" /></dd>
        </div>
      </dl>
      <SparkLine v-if="trend" :series="trend" />
    </div>
    <p class="caption">
      <AlarmLabel :alert="alert" />
      <FiguresAge v-if="old" :updated-at="queue.updatedAt" />
      <span v-else>{{ staffing }}</span>
    </p>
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
  min-height: 102px;
  padding: 9px 12px;
}

[data-tone] {
  border-color: var(--tone);
}

h2 {
  font-size: var(--text-compact);
}

p {
  display: flex;
  flex-wrap: wrap;
  gap: 0 8px;
}

.middle {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 4px;
}

dl {
  display: grid;
  grid-template-columns: minmax(44px, auto) minmax(62px, auto);
  gap: 14px;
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

[data-tone] dd {
  color: var(--tone);
}
</style>
