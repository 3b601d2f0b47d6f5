<script setup lang="ts">
import { ArrowDown, ArrowUp, Pin } from '@lucide/vue';
import type { SortColumn } from './criteria';
import { useFloorView } from './view';

const COLUMNS: [SortColumn, string][] = [
  ['name', 'Agent'],
  ['state', 'State'],
  ['time', 'In state'],
  ['team', 'Team'],
  ['extension', 'Ext.'],
];

defineProps<{ held: boolean }>();
const view = useFloorView();

function directionOf(column: SortColumn): 'ascending' | 'descending' | undefined {
  if (view.sort.column !== column) return undefined;
  return view.sort.descending ? 'descending' : 'ascending';
}
</script>

<template>
  <div class="head caption" role="row" aria-rowindex="1">
    <div
      v-for="[column, label] in COLUMNS"
      :key="column"
      :class="column"
      role="columnheader"
      :aria-sort="directionOf(column)"
    >
      <button type="button" @click="view.sortBy(column)">
        {{ label }}
        <component :is="view.sort.descending ? ArrowDown : ArrowUp" v-if="directionOf(column)" />
      </button>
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

.team {
  padding-left: clamp(4px, 6cqw - 36px, 48px);
}

.actions {
  display: flex;
  align-items: center;
  justify-content: flex-end;
  gap: 4px;
  padding-right: 8px;
}

@container (max-width: 760px) {
  .actions span {
    display: none;
  }
}
</style>
