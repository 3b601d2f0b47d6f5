<script setup lang="ts">
import type { WatchedQueue } from '@common/model/queue';
import type { StateGroup } from '@common/state-groups';
import type { Counts } from '../floor/roster';
import { totalOf } from '../queues/figures';
import LongestWait from '../queues/LongestWait.vue';
import QueueFigure from '../queues/QueueFigure.vue';
import WallFigure from './WallFigure.vue';

const { teams } = defineProps<{ queues: WatchedQueue[]; teams: { counts: Counts }[] }>();
const agentsIn = (group: StateGroup): number =>
  teams.reduce((sum, { counts }) => sum + counts[group], 0);
</script>

<template>
  <div role="group" aria-label="Totals">
    <dl :class="{ 'with-queues': queues.length > 0 }">
      <template v-if="queues.length > 0">
        <WallFigure label="calls waiting"
          ><QueueFigure v-bind="totalOf(queues, 'callsInQueue')"
        /></WallFigure>
        <WallFigure label="longest wait"><LongestWait :queues="queues" /></WallFigure>
      </template>
      <template v-if="teams.length > 0">
        <WallFigure label="ready">{{ agentsIn('ready') }}</WallFigure>
        <WallFigure label="talking">{{ agentsIn('talking') }}</WallFigure>
        <WallFigure label="not ready">{{ agentsIn('not-ready') }}</WallFigure>
      </template>
    </dl>
  </div>
</template>

<style scoped>
dl {
  --figure: 3.6em;

  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 2em;
  padding: 0 0.9em 0.3em;
}

.with-queues {
  grid-template-columns: 1.3fr 1.7fr;
}
</style>
