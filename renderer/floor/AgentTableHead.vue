<script setup lang="ts">
import { ArrowDown, ArrowUp, Pin } from '@lucide/vue';
import { computed } from 'vue';
import { useTicks } from '../bulk/ticks';
import { isSortColumn } from './criteria';
import { useFloorView } from './view';

defineProps<{ held: boolean }>();
const view = useFloorView();
const ticks = useTicks();
const anyTicked = computed(() => ticks.ids.size > 0);
const allTicked = computed(() => view.rows.every(({ id }) => ticks.ids.has(id)));

function directionOf(column: string): 'ascending' | 'descending' | undefined {
  if (view.sort.column !== column) return undefined;
  return view.sort.descending ? 'descending' : 'ascending';
}
</script>

<template>
  <div class="head caption" role="row" aria-rowindex="1">
    <label class="tick" role="columnheader">
      <input
        type="checkbox"
        aria-label="Tick all shown"
        :disabled="!anyTicked && view.rows.length === 0"
        :checked="anyTicked"
        :indeterminate="anyTicked && !allTicked"
        @change="anyTicked ? ticks.clear() : ticks.add(view.rows)"
      />
    </label>
    <div
      v-for="{ id: column, label } in view.columns"
      :key="column"
      :class="column"
      role="columnheader"
      :aria-sort="directionOf(column)"
    >
      <button v-if="isSortColumn(column)" type="button" @click="view.sortBy(column)">
        {{ label }}
        <component :is="view.sort.descending ? ArrowDown : ArrowUp" v-if="directionOf(column)" />
      </button>
      <template v-else>{{ label }}</template>
    </div>
    <div class="actions" role="columnheader" aria-label="Actions">
      <template v-if="held"><Pin /><span>Order held</span></template>
    </div>
  </div>
</template>

<style scoped>
.head {
  position: sticky;
  z-index: 1;
  top: 0;
  background: var(--surface);
}

button {
  display: flex;
  align-items: center;
  gap: 3px;
  min-height: 24px;
  border-radius: 3px;
  font-weight: 500;
  white-space: nowrap;
}

button:hover,
[aria-sort] {
  color: var(--text);
}

.time button {
  flex-direction: row-reverse;
  margin-left: auto;
}

.strip {
  padding-left: 1cqw;
  font-weight: 500;
  line-height: 1.1;
}

.tick {
  display: grid;
  place-items: center;
}

.actions {
  display: flex;
  align-items: center;
  justify-content: flex-end;
  gap: 4px;
  padding-right: 8px;
}

@container (max-width: 900px) {
  .actions span {
    display: none;
  }
}
</style>
