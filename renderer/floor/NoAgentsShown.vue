<script setup lang="ts">
import { Coffee, SearchX } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import EmptyState from '../components/EmptyState.vue';
import { useFloorView } from './view';

const view = useFloorView();

const filtered = computed(() => {
  const { query, groups, teamIds } = view.filter;
  return query.trim() !== '' || groups.length > 0 || teamIds.length > 0;
});
const signedOutWouldShow = computed(
  () => view.counts['signed-out'] > 0 && view.filter.groups.length === 0,
);
</script>

<template>
  <EmptyState
    :icon="filtered ? SearchX : Coffee"
    :heading="filtered ? 'No agents match' : 'Nobody is signed in'"
  >
    <template #actions>
      <ActionButton v-if="filtered" @click="view.clearFilter()">Clear the filters</ActionButton>
      <ActionButton v-if="signedOutWouldShow" @click="view.showSignedOut(true)">
        Show {{ view.counts['signed-out'] }} signed out
      </ActionButton>
    </template>
  </EmptyState>
</template>
