<script setup lang="ts">
import { ListOrdered } from '@lucide/vue';
import { computed, ref } from 'vue';
import { byName } from '../components/by-name';
import EmptyState from '../components/EmptyState.vue';
import FeedGate from '../components/FeedGate.vue';
import { useDesk } from '../state/desk';
import { periodOf, type Day } from './days';
import ExportButton from './ExportButton.vue';
import QueueDay from './QueueDay.vue';

const { day } = defineProps<{ day: Day }>();
const desk = useDesk();
const queues = computed(() => [...desk.queues.values()].sort(byName));
const chosenId = ref<string>();
const queueId = computed({
  get: () => chosenId.value ?? queues.value[0]?.id ?? '',
  set: (id) => (chosenId.value = id),
});
const period = computed(() => periodOf(day, desk.clockOffsetMs));
</script>

<template>
  <FeedGate :feed="desk.queuesFeed" subject="queues" :has-data="queues.length > 0">
    <div class="buttons">
      <select v-model="queueId" class="input picker" aria-label="Queue">
        <option v-for="{ id, name } in queues" :key="id" :value="id">{{ name }}</option>
      </select>
      <ExportButton command="exportQueueHistory" :input="{ queueIds: [queueId], period }"
        >Export this queue</ExportButton
      >
      <ExportButton
        command="exportQueueHistory"
        :input="{ queueIds: queues.map(({ id }) => id), period }"
        >Export all queues</ExportButton
      >
    </div>
    <div class="card chart">
      <QueueDay :key="`${queueId} ${day}`" :queue-id="queueId" :day="day" />
    </div>
    <template #empty>
      <EmptyState :icon="ListOrdered" heading="No queues"
        >Finesse gives you no queue statistics to record.</EmptyState
      >
    </template>
  </FeedGate>
</template>

<style scoped>
.chart {
  display: flex;
  flex: 1;
  min-height: 0;
  padding: 12px 14px;
}
</style>
