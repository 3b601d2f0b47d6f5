<script setup lang="ts">
import { alertIdOf } from '@common/model/alert';
import type { QueueSeries } from '@common/model/history';
import { OLD_FIGURES_MS, type WatchedQueue } from '@common/model/queue';
import { computed } from 'vue';
import AlarmLabel from '../alerts/AlarmLabel.vue';
import SparkLine from '../history/SparkLine.vue';
import FiguresAge from '../queues/FiguresAge.vue';
import LongestWait from '../queues/LongestWait.vue';
import QueueFigure from '../queues/QueueFigure.vue';
import { useDesk } from '../state/desk';
import { useOlderThan } from '../time/clock';
import WallFigure from './WallFigure.vue';

const { queue } = defineProps<{ queue: WatchedQueue; trend?: QueueSeries }>();
const desk = useDesk();
const alert = computed(() => desk.alerts.get(alertIdOf('queue', queue.id)));
const old = useOlderThan(OLD_FIGURES_MS, () => queue.updatedAt);
</script>

<template>
  <article class="card" :data-tone="alert?.urgency" :aria-label="queue.name">
    <header>
      <h2 class="truncate">{{ queue.name }}</h2>
      <FiguresAge v-if="old" :updated-at="queue.updatedAt" />
      <AlarmLabel v-else :alert="alert" />
    </header>
    <dl>
      <WallFigure label="waiting"
        ><QueueFigure :value="queue.statistics.callsInQueue"
      /></WallFigure>
      <WallFigure label="longest"><LongestWait :queue="queue" /></WallFigure>
      <WallFigure label="ready"><QueueFigure :value="queue.statistics.agentsReady" /></WallFigure>
    </dl>
    <SparkLine v-if="trend" class="trend" :series="trend" />
  </article>
</template>

<style scoped>
article {
  display: flex;
  flex-direction: column;
  gap: 0.2em;
  padding: 0.6em 0.9em;
  overflow: hidden;
}

article[data-tone] {
  border-color: var(--tone);
  background: var(--tone-tint);
  box-shadow: inset 0 0 0 0.1em var(--tone);
}

header {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 0.5em;
}

h2 {
  font-size: 1.25em;
}

dl {
  display: grid;
  grid-template-columns: 3fr 5fr 2.4fr;
}

.trend {
  flex: 1;
}
</style>
