<script setup lang="ts">
import { GROUP_LABELS, STATE_GROUPS, type StateGroup } from '@common/state-groups';
import { computed } from 'vue';
import { STATE_ICONS } from '../agents/state-icons';
import { useFloorView } from './view';

const view = useFloorView();
const isChosen = (group: StateGroup): boolean => view.filter.groups.includes(group);

// The everyday states keep their places even at nought, so that no chip slides under the pointer.
const groups = computed(() =>
  STATE_GROUPS.filter((group) => {
    if (group === 'signed-out') return view.filter.withSignedOut;
    return group !== 'unknown' || view.counts.unknown > 0 || isChosen(group);
  }),
);
</script>

<template>
  <div class="chips" role="group" aria-label="Filter by state">
    <button
      v-for="group in groups"
      :key="group"
      type="button"
      :data-tone="view.counts[group] > 0 || isChosen(group) ? group : 'neutral'"
      :aria-pressed="isChosen(group)"
      @click="view.toggleGroup(group)"
    >
      <component :is="STATE_ICONS[group]" :stroke-width="2.5" />
      {{ GROUP_LABELS[group] }}
      <span class="figures">{{ view.counts[group] }}</span>
    </button>
  </div>
</template>

<style scoped>
.chips {
  display: flex;
  flex-wrap: wrap;
  gap: 5px;
}

button {
  display: flex;
  align-items: center;
  gap: 4px;
  min-height: 26px;
  padding: 0 6px 0 8px;
  border: 1px solid transparent;
  border-radius: 13px;
  background: var(--tone-tint);
  color: var(--tone);
  font-size: var(--text-small);
  font-weight: 500;
}

button:hover {
  border-color: var(--tone);
}

button[aria-pressed='true'] {
  background: var(--tone);
  color: var(--surface);
}

.lucide {
  width: 1em;
  height: 1em;
}

.figures {
  min-width: 2ch;
  margin-left: 1px;
  font-weight: 700;
}
</style>
