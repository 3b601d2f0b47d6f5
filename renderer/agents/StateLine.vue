<script setup lang="ts">
import type { Agent } from '@common/model/agent';
import { systemReason } from '@common/system-reasons';
import { computed } from 'vue';
import { useDesk } from '../state/desk';
import ElapsedTime from '../time/ElapsedTime.vue';
import StatePill from './StatePill.vue';
import { stateNote } from './states';

const { agent } = defineProps<{ agent: Agent }>();
const desk = useDesk();
const note = computed(() => stateNote(agent, desk.platform));
const explanation = computed(() => systemReason(desk.platform, agent.reason)?.explanation);
</script>

<template>
  <div>
    <p class="line">
      <StatePill :state="agent.state" />
      <strong><ElapsedTime :since="agent.stateChangeTime" /></strong>
      <span v-if="note" class="muted">{{ note }}</span>
    </p>
    <p v-if="note && explanation" class="caption">{{ explanation }}</p>
  </div>
</template>

<style scoped>
.line {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 8px;
}

.caption {
  margin-top: 6px;
}
</style>
