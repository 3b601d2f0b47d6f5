<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, onMounted, ref, toRef, useTemplateRef, watch } from 'vue';
import { useTicks } from '../bulk/ticks';
import { useHeld } from '../components/held';
import { useDesk } from '../state/desk';
import AgentRow from './AgentRow.vue';
import AgentTableHead from './AgentTableHead.vue';
import { useInSight } from './in-sight';
import NoAgentsShown from './NoAgentsShown.vue';
import { useReusedRows } from './reuse-rows';
import { indexAfterKey } from './row-keys';
import { useStrips } from './strips';
import { useFloorView } from './view';

const ROW_HEIGHT_PX = 36;
const HEAD_HEIGHT_PX = 32;

const desk = useDesk();
const view = useFloorView();
const ticks = useTicks();
const grid = useTemplateRef('grid');

// Set by a move and not by entering, because the table can appear under a pointer at rest.
const pointing = ref(false);
const held = computed(() => pointing.value && desk.teamsFeed.status !== 'loading');
const choices = computed(() => [view.filter, view.sort]);
const rows = useHeld(toRef(view, 'rows'), held, choices);

const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.value.length,
    getScrollElement: () => grid.value,
    estimateSize: () => ROW_HEIGHT_PX,
    scrollMargin: HEAD_HEIGHT_PX,
    scrollPaddingStart: HEAD_HEIGHT_PX,
    overscan: 3,
  })),
);

// Only the order is held: each row still shows its agent as they are now.
const visible = computed(() =>
  virtualizer.value.getVirtualItems().flatMap(({ index }) => {
    const listed = rows.value[index];
    return listed ? { index, agent: desk.agents.get(listed.id) ?? listed } : [];
  }),
);

useInSight(() => {
  const { range } = virtualizer.value;
  return range ? rows.value.slice(range.startIndex, range.endIndex + 1).map(({ id }) => id) : [];
});
const visibleIds = (): string[] => visible.value.map(({ agent }) => agent.id);
const rowKeys = useReusedRows(visibleIds, choices);
const strips = useStrips(() => (view.shows('strip') ? visibleIds() : []));
const tracks = computed(() => view.columns.map(({ track }) => track).join(' '));

const rowId = (agentId: string): string => `agent-${agentId}`;
const activeRowId = computed(() => {
  const active = visible.value.find(({ agent }) => agent.id === view.selectedId);
  return active && rowId(active.agent.id);
});

watch(choices, () => virtualizer.value.scrollOffset && virtualizer.value.scrollToOffset(0));
watch(rows, ({ length }) => length === 0 && (pointing.value = false));

const indexOf = (agentId: string | null): number =>
  rows.value.findIndex(({ id }) => id === agentId);

function revealSelected(): void {
  const index = indexOf(view.selectedId);
  if (index >= 0) virtualizer.value.scrollToIndex(index);
}
onMounted(revealSelected);
watch(() => view.selectedId, revealSelected);

let lastTickedId: string | null = null;

function tick(agentId: string, asRange: boolean): void {
  const ends = [indexOf(lastTickedId), indexOf(agentId)];
  if (asRange && !ends.includes(-1) && !ticks.ids.has(agentId))
    ticks.add(rows.value.slice(Math.min(...ends), Math.max(...ends) + 1));
  else ticks.toggle(agentId);
  lastTickedId = agentId;
}

function onTickingKey(event: KeyboardEvent): void {
  const selected = rows.value[indexOf(view.selectedId)];
  if (event.key === ' ' && selected) tick(selected.id, event.shiftKey);
  else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) ticks.add(rows.value);
  else return;
  event.preventDefault();
}

function onKeydown(event: KeyboardEvent): void {
  if (event.target === grid.value) onTickingKey(event);
  if (event.key === 'Escape') {
    view.selectedId = null;
    ticks.clear();
  }
  const index = indexAfterKey(event.key, {
    current: indexOf(view.selectedId),
    count: rows.value.length,
    pageSize: Math.floor(((grid.value?.clientHeight ?? 0) - HEAD_HEIGHT_PX) / ROW_HEIGHT_PX),
  });
  if (index === null) return;
  event.preventDefault();
  grid.value?.focus();
  view.selectedId = rows.value[index]?.id ?? null;
  virtualizer.value.scrollToIndex(index);
}
</script>

<template>
  <div
    ref="grid"
    class="grid"
    :class="{ empty: rows.length === 0 }"
    :style="{ '--tracks': tracks }"
    role="grid"
    tabindex="0"
    aria-label="Agents"
    :aria-rowcount="rows.length + 1"
    :aria-activedescendant="activeRowId"
    @keydown="onKeydown"
  >
    <AgentTableHead class="columns" :style="{ height: `${HEAD_HEIGHT_PX}px` }" :held="held" />
    <div
      class="rows"
      role="rowgroup"
      :style="{ height: `${rows.length * ROW_HEIGHT_PX}px` }"
      @pointermove="pointing = true"
      @pointerleave="pointing = false"
    >
      <AgentRow
        v-for="{ agent, index } in visible"
        :id="rowId(agent.id)"
        :key="rowKeys.get(agent.id)"
        class="columns"
        :style="`height: ${ROW_HEIGHT_PX}px; top: ${index * ROW_HEIGHT_PX}px`"
        :aria-rowindex="index + 2"
        :agent="agent"
        :selected="agent.id === view.selectedId"
        :strip="strips.get(agent.id)"
        @tick="tick(agent.id, $event)"
      />
    </div>
  </div>
  <NoAgentsShown v-if="rows.length === 0" />
</template>

<style scoped>
.grid {
  flex: 1;
  overflow-y: auto;
  border-radius: 0 0 var(--radius-large) var(--radius-large);
  outline-offset: -2px;
  overflow-anchor: none;
}

.empty {
  flex: none;
}

/* Once a row is selected, it shows where the keyboard is. */
.grid[aria-activedescendant]:focus-visible {
  outline: none;
}

.grid:focus-visible [aria-selected='true'] {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}

.rows {
  position: relative;
}

.columns {
  display: grid;
  grid-template-columns: 20px var(--tracks) 96px;
  align-items: center;
  gap: 12px;
  padding: 0 6px 0 10px;
  border-bottom: 1px solid var(--line);
}

@container (max-width: 900px) {
  .columns {
    grid-template-columns: 20px var(--tracks) 30px;
    gap: 7px;
  }
}

@media (width < 940px) {
  .grid:not(.empty) {
    flex: none;
    height: var(--stacked-list-height);
  }

  .columns,
  .rows {
    min-width: 640px;
  }
}
</style>
