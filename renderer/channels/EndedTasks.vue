<script setup lang="ts">
import { useDesk } from '../state/desk';
import { useClock } from '../time/clock';
import { formatTimeOfDay } from '../time/format';
import { dispositionOf, titleOf } from './wording';

const desk = useDesk();
const clock = useClock();
</script>

<template>
  <section class="card" aria-labelledby="ended-tasks" tabindex="0">
    <h2 id="ended-tasks">Ended tasks</h2>
    <p v-if="desk.endedTasks.length === 0" class="caption">
      Each task is listed here with the reason that it ended.
    </p>
    <ol>
      <li v-for="{ task, endedAt } in desk.endedTasks" :key="`${task.id} ${endedAt}`">
        <span class="truncate">{{ titleOf(task, desk.layouts) }}</span>
        <span class="caption figures">{{ formatTimeOfDay(clock.toLocal(endedAt)) }}</span>
        <span class="caption reason">{{ task.mediaType }} · {{ dispositionOf(task) }}</span>
      </li>
    </ol>
  </section>
</template>

<style scoped>
section {
  padding: 14px 16px;
  overflow-y: auto;
}

li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: baseline;
  gap: 0 8px;
  padding: 8px 0;
}

li + li {
  border-top: 1px solid var(--line);
}

.reason {
  grid-column: span 2;
}
</style>
