<script setup lang="ts">
import { alertIdOf } from '@common/model/alert';
import type { Queue } from '@common/model/queue';
import AlarmLabel from '../alerts/AlarmLabel.vue';
import CloseButton from '../components/CloseButton.vue';
import { today } from '../history/days';
import QueueDay from '../history/QueueDay.vue';
import { useDesk } from '../state/desk';

defineProps<{ queue: Queue }>();
defineEmits<{ close: [] }>();
const desk = useDesk();
</script>

<template>
  <section class="card" :aria-label="`${queue.name} today`">
    <header>
      <h2>{{ queue.name }} today</h2>
      <AlarmLabel :alert="desk.alerts.get(alertIdOf('queue', queue.id))" />
      <CloseButton class="close" label="Close the chart" @click="$emit('close')" />
    </header>
    <QueueDay :queue-id="queue.id" :day="today()" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: 1 0 250px;
  flex-direction: column;
  padding: 8px 10px 8px 16px;
}

header {
  display: flex;
  align-items: center;
  gap: var(--gap);
}

.close {
  margin-left: auto;
}
</style>
