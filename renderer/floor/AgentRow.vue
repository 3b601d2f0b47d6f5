<script setup lang="ts">
import { alertIdOf } from '@common/model/alert';
import { fullName, type Agent } from '@common/model/agent';
import { Headphones } from '@lucide/vue';
import { computed } from 'vue';
import StatePill from '../agents/StatePill.vue';
import { stateNote } from '../agents/states';
import AlarmMark from '../alerts/AlarmMark.vue';
import { useTicks } from '../bulk/ticks';
import BusyIcon from '../components/BusyIcon.vue';
import ShortName from '../components/ShortName.vue';
import SpellStrip from '../history/SpellStrip.vue';
import { useDesk } from '../state/desk';
import ElapsedTime from '../time/ElapsedTime.vue';
import MonitorButton from './MonitorButton.vue';
import { mayBeTalking } from './rules';
import type { Strip } from './strips';
import { useSupervision } from './supervision';
import { useFloorView } from './view';

const { agent } = defineProps<{ agent: Agent; selected: boolean; strip?: Strip }>();
defineEmits<{ tick: [asRange: boolean] }>();
const desk = useDesk();
const view = useFloorView();
const supervision = useSupervision();
const ticks = useTicks();

const alert = computed(() => desk.alerts.get(alertIdOf('agent', agent.id)));
const isUser = computed(() => agent.id === desk.user?.id);
const note = computed(() => stateNote(agent, desk.platform));
const offersMonitor = computed(
  () => supervision.joiningId === agent.id || (!isUser.value && mayBeTalking(agent, desk.platform)),
);
</script>

<template>
  <div class="row" role="row" :aria-selected="selected" @click="view.selectedId = agent.id">
    <label class="tick" role="gridcell" @click.stop>
      <input
        type="checkbox"
        tabindex="-1"
        :aria-label="`Tick ${fullName(agent)}`"
        :checked="ticks.ids.has(agent.id)"
        @click="$emit('tick', $event.shiftKey)"
      />
    </label>
    <div class="name truncate" role="rowheader" :title="fullName(agent)">
      {{ fullName(agent) }} <span v-if="isUser" class="caption">(you)</span>
    </div>
    <div class="state" role="gridcell">
      <StatePill :state="agent.state" />
      <BusyIcon v-if="supervision.isForcing(agent)" role="img" aria-label="Changing state" />
      <span v-if="note" class="caption note" :title="note">{{ note }}</span>
    </div>
    <div class="time" role="gridcell">
      <AlarmMark :alert="alert"><ElapsedTime :since="agent.stateChangeTime" /></AlarmMark>
    </div>
    <div v-if="view.shows('strip')" class="strip" role="gridcell">
      <SpellStrip v-if="strip" v-bind="strip" :resolution="360" />
    </div>
    <div v-if="view.shows('team')" class="team muted" role="gridcell">
      <ShortName :name="view.teamNames.get(agent.teamId) ?? ''" />
    </div>
    <div v-if="view.shows('extension')" class="muted figures truncate" role="gridcell">
      {{ agent.extension }}
    </div>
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

.note {
  display: -webkit-box;
  overflow: hidden;
  line-height: 1.3;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.time {
  text-align: right;
}

.strip {
  padding: 0 1cqw;
}

.tick {
  display: grid;
  align-self: stretch;
  place-items: center;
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

@container (max-width: 900px) {
  .word {
    display: none;
  }

  .team {
    font-size: var(--text-small);
  }
}
</style>
