<script setup lang="ts">
import { fullName, type Agent } from '@common/model/agent';
import { Check, CircleMinus, History, LogOut, Repeat } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import StateLine from '../agents/StateLine.vue';
import AfterCallNote from '../bulk/AfterCallNote.vue';
import BargeButton from '../calls/BargeButton.vue';
import ActionButton from '../components/ActionButton.vue';
import CloseButton from '../components/CloseButton.vue';
import { useHistoryView } from '../history/view';
import { useDesk } from '../state/desk';
import CurrentCall from './CurrentCall.vue';
import MonitorButton from './MonitorButton.vue';
import type { ForcedState } from './rules';
import { useSupervision } from './supervision';
import { useFloorView } from './view';

const { agent } = defineProps<{ agent: Agent }>();
const desk = useDesk();
const view = useFloorView();
const supervision = useSupervision();
const history = useHistoryView();

const monitor = computed(() => supervision.monitorOf(agent));
const subtitle = computed(() =>
  [view.teamNames.get(agent.teamId), agent.extension && `Ext. ${agent.extension}`]
    .filter(Boolean)
    .join(' · '),
);

const panel = useTemplateRef('panel');
watch(
  [() => agent.id, panel],
  () => {
    // Where the panel is below the table, scrolling to it would hide the row that the keys are on.
    const isBelowKeyboard =
      matchMedia('(width < 940px)').matches && document.querySelector('[role=grid]:focus-visible');
    if (!isBelowKeyboard) panel.value?.scrollIntoView({ block: 'nearest' });
  },
  { flush: 'post' },
);

function statusOf(state: ForcedState): { obstacle: string | null; pending: boolean } {
  return {
    obstacle: supervision.obstacleTo(state, agent),
    pending: supervision.isForcing(agent, state),
  };
}
</script>

<template>
  <section ref="panel" class="panel" aria-label="Selected agent">
    <header>
      <h2 class="title">{{ fullName(agent) }}</h2>
      <p class="caption">{{ subtitle }}</p>
      <p v-if="!view.isListed(agent)" class="caption">Not in the list, with its present filters.</p>
    </header>
    <StateLine :agent="agent" />
    <AfterCallNote :agent-id="agent.id" />
    <div class="actions">
      <BargeButton
        v-if="monitor && desk.user"
        class="primary"
        :monitor="monitor"
        :extension="desk.user.extension"
      />
      <MonitorButton v-else class="primary" :agent="agent">Monitor</MonitorButton>
      <ActionButton
        :icon="LogOut"
        v-bind="statusOf('LOGOUT')"
        @click="supervision.question = { kind: 'sign-out', agent }"
      >
        Sign out…
      </ActionButton>
      <ActionButton
        :icon="Check"
        v-bind="statusOf('READY')"
        @click="supervision.force(agent, 'READY')"
      >
        Ready
      </ActionButton>
      <ActionButton
        :icon="CircleMinus"
        v-bind="statusOf('NOT_READY')"
        @click="supervision.force(agent, 'NOT_READY')"
      >
        Not ready
      </ActionButton>
      <ActionButton
        :icon="Repeat"
        :obstacle="supervision.followObstacle(agent)"
        @click="supervision.follow(agent)"
        >Follow</ActionButton
      >
      <ActionButton :icon="History" @click="history.showAgent(agent.id)">Their day</ActionButton>
    </div>
    <CurrentCall :agent="agent" />
    <CloseButton class="deselect" label="Clear the selection" @click="view.selectedId = null" />
  </section>
</template>

<style scoped>
.panel {
  position: relative;
  display: grid;
  gap: var(--gap);
}

header {
  padding-right: 24px;
  overflow-wrap: anywhere;
}

.actions {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px;
}

.actions > :deep(.button) {
  padding: 0 6px;
}

.deselect {
  position: absolute;
  top: 13px;
  right: 10px;
}
</style>
