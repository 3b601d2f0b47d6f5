<script setup lang="ts">
import { fullName, type Agent } from '@common/model/agent';
import { Headphones } from '@lucide/vue';
import { computed } from 'vue';
import StatePill from '../agents/StatePill.vue';
import { stateNote } from '../agents/states';
import BusyIcon from '../components/BusyIcon.vue';
import { useDesk } from '../state/desk';
import ElapsedTime from '../time/ElapsedTime.vue';
import MonitorButton from './MonitorButton.vue';
import { mayBeTalking } from './rules';
import { useSupervision } from './supervision';
import { useFloorView } from './view';

const { agent } = defineProps<{ agent: Agent; selected: boolean }>();
const desk = useDesk();
const view = useFloorView();
const supervision = useSupervision();

const isUser = computed(() => agent.id === desk.user?.id);
const note = computed(() => stateNote(agent, desk.platform));
const offersMonitor = computed(
  () => supervision.joiningId === agent.id || (!isUser.value && mayBeTalking(agent, desk.platform)),
);
</script>

<template>
  <div class="row" role="row" :aria-selected="selected" @click="view.selectedId = agent.id">
    <div class="name truncate" role="rowheader">
      {{ fullName(agent) }} <span v-if="isUser" class="caption">(you)</span>
    </div>
    <div class="state" role="gridcell">
      <StatePill :state="agent.state" />
      <BusyIcon v-if="supervision.isForcing(agent)" role="img" aria-label="Changing state" />
      <span v-if="note" class="caption truncate" :title="note">{{ note }}</span>
    </div>
    <div class="time" role="gridcell"><ElapsedTime :since="agent.stateChangeTime" /></div>
    <div class="team muted truncate" role="gridcell">{{ view.teamNames.get(agent.teamId) }}</div>
    <div class="muted figures truncate" role="gridcell">{{ agent.extension }}</div>
    <div class="actions" role="gridcell">
      <span v-if="supervision.monitorOf(agent)" class="monitoring" title="Monitoring">
        <Headphones /><span class="word">Monitoring</span>
      </span>
      <MonitorButton
        v-else-if="offersMonitor"
        class="quiet small"
        :agent="agent"
        :aria-label="`Monitor ${fullName(agent)}`"
        :tabindex="selected ? 0 : -1"
      >
        <span class="word">Monitor</span>
      </MonitorButton>
    </div>
  </div>
</template>

<style scoped>
.row {
  position: absolute;
  width: 100%;
  cursor: default;
  contain: strict;
}

.row:hover {
  background: var(--surface-hover);
}

.row[aria-selected='true'] {
  background: var(--surface-selected);
  box-shadow: inset 3px 0 var(--accent);
}

.name {
  font-weight: 500;
}

.state,
.monitoring {
  display: flex;
  align-items: center;
  gap: 6px;
}

.time {
  text-align: right;
}

.team {
  padding-left: clamp(4px, 6cqw - 36px, 48px);
}

.actions {
  display: flex;
  justify-content: flex-end;
}

.monitoring {
  padding: 0 8px;
  color: var(--blue);
  font-size: var(--text-small);
  font-weight: 600;
}

@container (max-width: 760px) {
  .word {
    display: none;
  }
}
</style>
