<script setup lang="ts">
import { isSupervisor } from '@common/model/agent';
import { CalendarX } from '@lucide/vue';
import { Tabs } from 'reka-ui/namespaced';
import { computed, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useClock } from '../time/clock';
import { formatDate } from '../time/format';
import DayPicker from './DayPicker.vue';
import { addDays, dayOf } from './days';
import OwnHistory from './OwnHistory.vue';
import QueueHistory from './QueueHistory.vue';
import TeamHistory from './TeamHistory.vue';
import { useHistoryView } from './view';

const desk = useDesk();
const clock = useClock();
const view = useHistoryView();

/** While nothing is deleted, there may be records as old as the longest retention. */
const MOST_DAYS = 366;

const TABS = [
  { id: 'teams', label: 'Teams', panel: TeamHistory },
  { id: 'queues', label: 'Queues', panel: QueueHistory },
  { id: 'own', label: 'My day', panel: OwnHistory },
];

const today = computed(() => dayOf(new Date(clock.toLocal(clock.now))));
const day = computed({
  get: () => view.pastDay ?? today.value,
  set: (chosen) => (view.pastDay = chosen === today.value ? null : chosen),
});
const earliest = computed(() => {
  const { history, preferences } = desk;
  const isOnHold = history.status === 'recording' && history.pruningHold;
  return addDays(today.value, isOnHold ? -MOST_DAYS : -preferences.historyDays);
});
const outside = ref<string | null>(null);

function showToday(): void {
  outside.value = view.pastDay = null;
}

const supervises = computed(() => desk.user !== null && isSupervisor(desk.user));
</script>

<template>
  <Tabs.Root v-model="view.tab" class="history">
    <header>
      <Tabs.List v-if="supervises" class="tabs" aria-label="History of">
        <Tabs.Trigger v-for="{ id, label } in TABS" :key="id" class="button" :value="id">{{
          label
        }}</Tabs.Trigger>
      </Tabs.List>
      <h2 v-else class="title">My day</h2>
      <DayPicker v-model="day" v-model:outside="outside" :earliest="earliest" :today="today" />
    </header>
    <MessageBox v-if="desk.history.status === 'failed'" tone="warning">{{
      desk.history.message
    }}</MessageBox>
    <div v-if="outside !== null" class="panel">
      <EmptyState
        :icon="CalendarX"
        :heading="outside ? 'No history for this date' : 'Choose a day'"
      >
        History is kept from {{ formatDate(Date.parse(`${earliest}T12:00`)) }} to today.
        <template #actions><ActionButton @click="showToday">Show today</ActionButton></template>
      </EmptyState>
    </div>
    <template v-else-if="supervises">
      <Tabs.Content v-for="{ id, panel } in TABS" :key="id" class="panel" :value="id" tabindex="-1">
        <component :is="panel" :day="day" />
      </Tabs.Content>
    </template>
    <div v-else class="panel"><OwnHistory :day="day" /></div>
  </Tabs.Root>
</template>

<style scoped>
.history,
.panel:not([hidden]) {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--gap);
  min-width: 0;
  min-height: 0;
  outline: none;
}

.history {
  padding: var(--gap);
}

header,
.tabs {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 4px;
}

.tabs .button[data-state='inactive'] {
  border-color: transparent;
  background: none;
  color: var(--text-muted);
}

@media (width < 1000px) {
  header,
  .tabs {
    flex-wrap: wrap;
  }
}
</style>
