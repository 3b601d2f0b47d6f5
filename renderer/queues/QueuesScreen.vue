<script setup lang="ts">
import { Inbox, ListOrdered } from '@lucide/vue';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import FeedGate from '../components/FeedGate.vue';
import { useDesk } from '../state/desk';
import { byName } from './figures';
import QueueSummary from './QueueSummary.vue';
import QueueTable from './QueueTable.vue';

const desk = useDesk();
const queues = computed(() => [...desk.queues.values()].sort(byName));
</script>

<template>
  <div class="queues">
    <FeedGate :feed="desk.queuesFeed" subject="queues" :has-data="queues.length > 0">
      <QueueSummary :queues="queues" />
      <QueueTable :queues="queues" />
      <p class="caption">
        An agent who serves several queues counts in each, and so more than once in the totals.
        Finesse sends figures only when they change: old ones mean a quiet queue, or statistics that
        are stuck on the server.
      </p>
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

p {
  max-width: 110ch;
  padding: 0 4px;
}
</style>
