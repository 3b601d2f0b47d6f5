<script setup lang="ts">
import { Users } from '@lucide/vue';
import { computed } from 'vue';
import NeedsAttention from '../alerts/NeedsAttention.vue';
import BulkBar from '../bulk/BulkBar.vue';
import BulkProgress from '../bulk/BulkProgress.vue';
import EmptyState from '../components/EmptyState.vue';
import FeedGate from '../components/FeedGate.vue';
import { useDesk } from '../state/desk';
import AgentPanel from './AgentPanel.vue';
import AgentTable from './AgentTable.vue';
import FloorToolbar from './FloorToolbar.vue';
import QueueStrip from './QueueStrip.vue';
import TeamsOverview from './TeamsOverview.vue';
import { useFloorView } from './view';

const desk = useDesk();
const view = useFloorView();
// Computed, so that the screen renders again only when the answer changes.
const hasAgents = computed(() => desk.agents.size > 0);
</script>

<template>
  <div class="screen">
    <div class="floor">
      <QueueStrip />
      <FeedGate :feed="desk.teamsFeed" subject="teams" :has-data="hasAgents">
        <div class="card agents">
          <FloorToolbar />
          <AgentTable />
          <BulkBar />
        </div>
        <template #empty>
          <EmptyState :icon="Users" heading="Nobody to supervise">
            Finesse lists no agents in your teams. An administrator can assign some.
          </EmptyState>
        </template>
      </FeedGate>
    </div>
    <!-- Always there, so that choosing an agent does not squeeze the table under the pointer. -->
    <aside class="side-panel" aria-label="Details">
      <BulkProgress v-if="desk.bulk" :bulk="desk.bulk" />
      <AgentPanel v-if="view.selected" :agent="view.selected" />
      <NeedsAttention />
      <TeamsOverview v-if="hasAgents" />
    </aside>
  </div>
</template>

<style scoped>
.screen {
  display: contents;
}

.floor {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--gap);
  min-width: 0;
  padding: var(--gap);
}

.agents {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
  container-type: inline-size;
}

/* On half of a large display the shell is one column, and the panel still fits beside the table. */
@media (940px <= width < 1000px) {
  .screen {
    display: flex;
    flex: 1 0 480px;
    contain: size;
  }

  .side-panel {
    width: var(--panel-width);
    border-top: 0;
    border-left: 1px solid var(--line);
  }
}

@media (width < 940px) {
  .floor {
    flex: none;
  }
}
</style>
