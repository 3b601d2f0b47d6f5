<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { computed } from 'vue';
import FactList from '../components/FactList.vue';
import { useDesk } from '../state/desk';
import { namedValues } from './call-layout';
import LastKnownNote from './LastKnownNote.vue';

const { dialog, parties = [] } = defineProps<{
  dialog: Dialog;
  /** Who is on the call, as the first facts. */
  parties?: { name: string; value: string }[];
}>();
const desk = useDesk();

const facts = computed(() =>
  [
    ...parties,
    { name: 'Queue', value: dialog.queueName },
    { name: 'Dialled', value: dialog.dialedNumber },
    ...namedValues(dialog, desk.layouts),
  ].filter(({ value }) => value !== ''),
);
</script>

<template>
  <FactList :facts="facts" />
  <LastKnownNote v-if="dialog.variablesAreLastKnown" class="note" />
</template>

<style scoped>
.note {
  margin-top: 10px;
}
</style>
