<script setup lang="ts">
import { isSupervisor } from '@common/model/agent';
import { useDesk } from '../state/desk';
import AlertOptions from './AlertOptions.vue';
import AlertRules from './AlertRules.vue';
import ComputerOptions from './ComputerOptions.vue';
import GadgetOptions from './GadgetOptions.vue';
import HistoryOptions from './HistoryOptions.vue';
import SupportOptions from './SupportOptions.vue';

const desk = useDesk();
</script>

<template>
  <div class="settings">
    <AlertRules v-if="desk.user && isSupervisor(desk.user)" class="rules" />
    <div class="options">
      <AlertOptions /><HistoryOptions /><GadgetOptions /><ComputerOptions /><SupportOptions />
    </div>
  </div>
</template>

<style scoped>
.settings {
  display: flex;
  flex: 1;
  align-items: flex-start;
  gap: var(--gap);
  padding: var(--gap);
  overflow-y: auto;
}

.rules {
  flex: 3;
  max-width: 780px;
}

.options {
  display: grid;
  flex: 2;
  gap: var(--gap);
  max-width: 520px;
}
</style>
