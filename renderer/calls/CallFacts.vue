<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { History } from '@lucide/vue';
import { computed } from 'vue';
import FactList from '../components/FactList.vue';
import { filledVariables, otherParties, variableLabel } from './call';
import { partyNames } from './party-names';

const { dialog, extension } = defineProps<{
  dialog: Dialog;
  /** Whose call it is. Given this, the facts begin with who they are talking to. */
  extension?: string;
}>();

const facts = computed(() =>
  [
    { name: 'With', value: extension ? partyNames(otherParties(dialog, extension)) : '' },
    { name: 'Queue', value: dialog.queueName },
    { name: 'Dialled', value: dialog.dialedNumber },
    ...filledVariables(dialog).map(({ name, value }) => ({ name: variableLabel(name), value })),
  ].filter(({ value }) => value !== ''),
);
</script>

<template>
  <FactList :facts="facts" />
  <p v-if="dialog.variablesAreLastKnown" class="caption">
    <History />Last known values: Finesse lost them in a failover.
  </p>
</template>

<style scoped>
p {
  display: flex;
  gap: 6px;
  margin-top: 10px;
  color: var(--amber);
}
</style>
