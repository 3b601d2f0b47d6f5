<script setup lang="ts">
import type { Alert } from '@common/model/alert';
import { Check, ListChecks, ListOrdered, UserRound } from '@lucide/vue';
import { computed } from 'vue';
import { useTicks } from '../bulk/ticks';
import ActionButton from '../components/ActionButton.vue';
import MonitorButton from '../floor/MonitorButton.vue';
import { useSupervision } from '../floor/supervision';
import { useFloorView } from '../floor/view';
import { useQueueView } from '../queues/view';
import { useDesk } from '../state/desk';

const { alert } = defineProps<{ alert: Alert }>();
const desk = useDesk();
const floor = useFloorView();
const queues = useQueueView();
const supervision = useSupervision();
const ticks = useTicks();

const subjectId = computed(() => alert.subject.ids[0] ?? '');
const agent = computed(() => desk.agents.get(subjectId.value));

/** Those who lost their connection may be signed out, and so not listed. */
function showAll(): void {
  floor.clearFilter();
  floor.showSignedOut(true);
  ticks.clear();
  ticks.add(alert.subject.ids.map((id) => ({ id })));
  floor.show(subjectId.value);
}
</script>

<template>
  <ActionButton
    v-if="alert.action === 'open-queue'"
    class="small"
    :icon="ListOrdered"
    @click="queues.show(subjectId)"
    >Open queue</ActionButton
  >
  <ActionButton
    v-else-if="alert.subject.ids.length > 1"
    class="small"
    :icon="ListChecks"
    @click="showAll"
    >Tick them</ActionButton
  >
  <template v-else-if="agent">
    <MonitorButton v-if="alert.action === 'monitor'" class="small" :agent="agent"
      >Monitor</MonitorButton
    >
    <ActionButton
      v-else-if="alert.action === 'set-ready'"
      class="small"
      :icon="Check"
      :obstacle="supervision.obstacleTo('READY', agent)"
      :pending="supervision.isForcing(agent)"
      @click="supervision.force(agent, 'READY')"
      >Set Ready</ActionButton
    >
    <ActionButton v-else class="small" :icon="UserRound" @click="floor.show(agent.id)"
      >Show agent</ActionButton
    >
  </template>
</template>
