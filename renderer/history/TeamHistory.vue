<script setup lang="ts">
import { fullName } from '@common/model/agent';
import type { Whose } from '@common/oversight-commands';
import { ArrowLeft } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useFloorView } from '../floor/view';
import { useDesk } from '../state/desk';
import { periodOf, type Day } from './days';
import DayTimeline from './DayTimeline.vue';
import ExportButton from './ExportButton.vue';
import NoRecord from './NoRecord.vue';
import { useHistoryView } from './view';

const { day } = defineProps<{ day: Day }>();
const desk = useDesk();
const floor = useFloorView();
const view = useHistoryView();

const period = computed(() => periodOf(day, desk.clockOffsetMs));
const whose = computed<Whose | null>(
  () => view.whose ?? (floor.teams[0] ? { type: 'team', id: floor.teams[0].id } : null),
);
const agent = computed(() =>
  whose.value?.type === 'agent' ? desk.agents.get(whose.value.id) : undefined,
);

function showTeam(id: string | undefined): void {
  view.whose = id === undefined ? null : { type: 'team', id };
}
</script>

<template>
  <template v-if="whose">
    <div class="buttons">
      <select
        v-if="whose.type === 'team'"
        class="input picker"
        aria-label="Team"
        :value="whose.id"
        @change="showTeam(($event.target as HTMLSelectElement).value)"
      >
        <option v-for="{ id, name } in floor.teams" :key="id" :value="id">{{ name }}</option>
      </select>
      <template v-else>
        <ActionButton :icon="ArrowLeft" @click="showTeam(agent?.teamId)">Whole team</ActionButton>
        <h2 class="title">{{ agent ? fullName(agent) : `Agent ${whose.id}` }}</h2>
      </template>
      <ExportButton command="exportTimeline" :input="{ of: whose, period, rows: 'totals' }"
        >Export totals</ExportButton
      >
      <ExportButton command="exportTimeline" :input="{ of: whose, period, rows: 'spells' }"
        >Export spells</ExportButton
      >
    </div>
    <DayTimeline :key="`${whose.type} ${whose.id} ${day}`" :of="whose" :period="period" />
  </template>
  <NoRecord v-else />
</template>

<style scoped>
.title {
  flex: 1;
  margin-left: 4px;
}
</style>
