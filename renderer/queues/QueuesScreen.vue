<script setup lang="ts">
import { Inbox, ListOrdered } from '@lucide/vue';
import { computed, defineAsyncComponent } from 'vue';
import ColumnMenu from '../components/ColumnMenu.vue';
import EmptyState from '../components/EmptyState.vue';
import FeedGate from '../components/FeedGate.vue';
import { useDesk } from '../state/desk';
import QueueSummary from './QueueSummary.vue';
import QueueTable from './QueueTable.vue';
import { AGENT_GROUPS, useQueueView } from './view';

const QueueToday = defineAsyncComponent(() => import('./QueueToday.vue'));

const desk = useDesk();
const view = useQueueView();
const queues = computed(() => [...desk.queues.values()].sort(view.compare));
const open = computed(() => desk.queues.get(view.openId ?? ''));
</script>

<template>
  <div class="queues">
    <FeedGate :feed="desk.queuesFeed" subject="queues" :has-data="queues.length > 0">
      <QueueSummary :class="{ optional: open }" :queues="queues" />
      <QueueTable :queues="queues" />
      <QueueToday v-if="open" :key="open.id" :queue="open" @close="view.openId = null" />
      <footer v-else>
        <p class="caption">
          An agent who serves several queues counts in each, and so more than once in the totals.
          Finesse sends figures only when they change: those that stand still count as true, though
          a server’s statistics can also get stuck.
        </p>
        <ColumnMenu v-model="view.remembered" :columns="AGENT_GROUPS" />
      </footer>
      <template #empty>
        <EmptyState
          v-if="desk.queuesFeed.status === 'unsupported'"
          :icon="ListOrdered"
          heading="This server has no queue statistics"
        >
          Contact Center Express (CCX) does not offer them to desktops. Your teams on the Floor are
          live all the same.
        </EmptyState>
        <EmptyState v-else :icon="Inbox" heading="No queues">
          Finesse lists no queues for you. An administrator can assign some.
        </EmptyState>
      </template>
    </FeedGate>
  </div>
</template>

<style scoped>
.queues {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--gap);
  min-width: 0;
  padding: var(--gap);
}

footer {
  display: flex;
  align-items: flex-start;
  justify-content: space-between;
}

p {
  max-width: 110ch;
  padding: 0 4px;
}

@media (max-height: 760px) {
  .queues .optional {
    display: none;
  }
}
</style>
