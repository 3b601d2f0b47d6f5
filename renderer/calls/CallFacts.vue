<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { computed } from 'vue';
import FactList from '../components/FactList.vue';
import { useDesk } from '../state/desk';
import { otherParties } from './call';
import { namedValues } from './call-layout';
import LastKnownNote from './LastKnownNote.vue';
import { partyNames } from './party-names';

const { dialog, extension } = defineProps<{
  dialog: Dialog;
  /** Whose call it is. Given this, the facts begin with who they are talking to. */
  extension?: string;
}>();
const desk = useDesk();

const facts = computed(() =>
  [
    { name: 'With', value: extension ? partyNames(otherParties(dialog, extension)) : '' },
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
