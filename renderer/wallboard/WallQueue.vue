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
    <h2>{{ queue.name }}</h2>
    <dl>
      <WallFigure label="waiting"
        ><QueueFigure :value="queue.statistics.callsInQueue"
      /></WallFigure>
      <WallFigure label="longest"><LongestWait :queues="[queue]" /></WallFigure>
      <WallFigure label="ready"><QueueFigure :value="queue.statistics.agentsReady" /></WallFigure>
    </dl>
    <footer>
      <div v-if="alert || old" class="remarks">
        <AlarmLabel :alert="alert" />
        <FiguresAge v-if="old" :updated-at="queue.updatedAt" />
      </div>
      <SparkLine v-if="trend" class="trend" :series="trend" />
    </footer>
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

h2 {
  font-size: 1.25em;
  line-height: 1.15;
  overflow-wrap: anywhere;
}

dl {
  display: grid;
  grid-template-columns: 3.2fr 5fr 2.4fr;
  gap: 1.5em;
}

footer {
  display: flex;
  flex: 1;
  gap: 0.8em;
}

.remarks {
  display: grid;
  align-content: end;
  line-height: 1.2;
}

.trend {
  flex: 1;
}
</style>
