<script setup lang="ts">
import type { Queue } from '@common/model/queue';
import { computed } from 'vue';
import ElapsedTime from '../time/ElapsedTime.vue';
import { longestWait } from './figures';
import PartialMark from './PartialMark.vue';
import QueueFigure from './QueueFigure.vue';

const { queues } = defineProps<{ queues: Queue[] }>();
const wait = computed(() => longestWait(queues));
</script>

<template>
  <span v-if="wait">
    <ElapsedTime v-if="wait.since !== null" :since="wait.since" />
    <span v-else class="muted">–</span>
    <PartialMark v-if="wait.partial" />
  </span>
  <QueueFigure v-else :value="null" />
</template>
