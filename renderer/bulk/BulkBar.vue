<script setup lang="ts">
import type { SettableState } from '@common/model/supervision';
import { Check, CircleMinus, LogOut } from '@lucide/vue';
import { computed, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { counted } from '../components/in-words';
import { useFloorView } from '../floor/view';
import { useDesk } from '../state/desk';
import BulkQuestion from './BulkQuestion.vue';
import { useTicks } from './ticks';

const desk = useDesk();
const ticks = useTicks();
const view = useFloorView();
const asked = ref<SettableState | null>(null);

const unseen = computed(
  () => ticks.ids.size - view.rows.filter(({ id }) => ticks.ids.has(id)).length,
);
const obstacle = computed(() =>
  desk.bulk && desk.bulk.status !== 'finished'
    ? 'Another bulk action is under way. Wait for it, or stop it.'
    : desk.offline,
);
</script>

<template>
  <section v-if="ticks.ids.size > 0" class="buttons" aria-label="Bulk actions">
    <p role="status">
      <strong>{{ counted(ticks.ids.size, 'agent') }} ticked</strong>
      <template v-if="unseen > 0"> · {{ unseen }} not shown</template>
    </p>
    <ActionButton :icon="Check" :obstacle="obstacle" @click="asked = 'READY'">Ready…</ActionButton>
    <ActionButton :icon="CircleMinus" :obstacle="obstacle" @click="asked = 'NOT_READY'"
      >Not ready…</ActionButton
    >
    <ActionButton :icon="LogOut" :obstacle="obstacle" @click="asked = 'LOGOUT'"
      >Sign out…</ActionButton
    >
    <ActionButton class="quiet" @click="ticks.clear">Clear</ActionButton>
  </section>
  <BulkQuestion v-if="asked" :state="asked" @close="asked = null" />
</template>

<style scoped>
section {
  padding: 8px 8px 8px 14px;
  border-top: 1px solid var(--line);
  background: var(--surface-selected);
}

p {
  flex: auto;
}
</style>
