<script setup lang="ts">
import type { Queue } from '@common/model/queue';
import ElapsedTime from '../time/ElapsedTime.vue';
import { waitingSince } from './figures';
import QueueFigure from './QueueFigure.vue';

defineProps<{ queue: Queue }>();
</script>

<template>
  <ElapsedTime v-if="waitingSince(queue) !== null" :since="waitingSince(queue)" />
  <span v-else-if="queue.statistics.callsInQueue === 0" class="muted">–</span>
  <QueueFigure v-else :value="null" />
</template>
