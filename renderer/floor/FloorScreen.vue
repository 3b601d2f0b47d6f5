<script setup lang="ts">
import { Users } from '@lucide/vue';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import FeedGate from '../components/FeedGate.vue';
import { useDesk } from '../state/desk';
import AgentPanel from './AgentPanel.vue';
import AgentTable from './AgentTable.vue';
import FloorToolbar from './FloorToolbar.vue';
import NotReadyQuestion from './NotReadyQuestion.vue';
import QueueStrip from './QueueStrip.vue';
import SignOutQuestion from './SignOutQuestion.vue';
import { useSupervision } from './supervision';
import TeamsOverview from './TeamsOverview.vue';
import { useFloorView } from './view';

const desk = useDesk();
const view = useFloorView();
const supervision = useSupervision();
// Computed, so that the screen renders again only when the answer changes.
const hasAgents = computed(() => desk.agents.size > 0);
</script>

<template>
  <div class="floor">
    <QueueStrip />
    <FeedGate :feed="desk.teamsFeed" subject="teams" :has-data="hasAgents">
      <div class="card agents">
        <FloorToolbar />
        <AgentTable />
      </div>
      <template #empty>
        <EmptyState :icon="Users" heading="Nobody to supervise">
          Finesse lists no agents in your teams. An administrator can assign some.
        </EmptyState>
      </template>
    </FeedGate>
  </div>
  <!-- Always there, so that choosing an agent does not squeeze the table under the pointer. -->
  <aside aria-label="Details">
    <AgentPanel v-if="view.selected" :agent="view.selected" />
    <p v-else class="muted hint">Select an agent to see their call or change their state.</p>
    <TeamsOverview v-if="hasAgents" />
  </aside>
  <SignOutQuestion
    v-if="supervision.question?.kind === 'sign-out'"
    :agent="supervision.question.agent"
  />
  <NotReadyQuestion v-else-if="supervision.question" :agent="supervision.question.agent" />
</template>

<style scoped>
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

aside {
  display: flex;
  flex: none;
  flex-direction: column;
  width: var(--panel-width);
  overflow-y: auto;
  border-left: 1px solid var(--line);
  background: var(--surface);
}

aside > * {
  padding: 14px 16px;
}

aside > * + * {
  border-top: 1px solid var(--line);
}

.hint {
  font-size: var(--text-compact);
}
</style>
