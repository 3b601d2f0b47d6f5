<script setup lang="ts">
import { isSupervisor } from '@common/model/agent';
import { useDesk } from '../state/desk';
import AlertOptions from './AlertOptions.vue';
import AlertRules from './AlertRules.vue';
import ComputerOptions from './ComputerOptions.vue';
import DiallingOptions from './DiallingOptions.vue';
import GadgetOptions from './GadgetOptions.vue';
import HistoryOptions from './HistoryOptions.vue';
import PopOptions from './PopOptions.vue';
import SupportOptions from './SupportOptions.vue';

const desk = useDesk();
</script>

<template>
  <div class="settings">
    <AlertRules v-if="desk.user && isSupervisor(desk.user)" class="rules" />
    <div class="options">
      <AlertOptions />
      <DiallingOptions />
      <HistoryOptions /><PopOptions /><GadgetOptions /><ComputerOptions /><SupportOptions />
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
  max-width: 760px;
}

.options {
  flex: 2;
  max-width: 1040px;
  columns: 400px 2;
  column-gap: var(--gap);
}

.options > * {
  margin-bottom: var(--gap);
  break-inside: avoid;
}

@media (width < 1000px) {
  .settings {
    flex-direction: column;
    align-items: stretch;
  }

  .rules,
  .options {
    flex: none;
    max-width: none;
  }
}
</style>
