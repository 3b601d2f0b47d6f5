<script setup lang="ts">
import type { AgentTimeline, Period } from '@common/model/history';
import { useVirtualList } from '@vueuse/core';
import { toRef } from 'vue';
import { formatLength } from '../time/format';
import { formatOccupancy } from './figures';
import SpellStrip from './SpellStrip.vue';
import TimeAxis from './TimeAxis.vue';
import { useHistoryView } from './view';

const ROW_HEIGHT_PX = 32;

const props = defineProps<{ agents: AgentTimeline[]; span: Period }>();
const view = useHistoryView();
const { list, containerProps, wrapperProps } = useVirtualList(toRef(props, 'agents'), {
  itemHeight: ROW_HEIGHT_PX,
});
</script>

<template>
  <div
    class="card team figures"
    role="table"
    aria-label="Timeline"
    :aria-rowcount="agents.length + 1"
  >
    <div class="head caption" role="row" aria-rowindex="1">
      <span role="columnheader">Agent</span>
      <TimeAxis role="columnheader" aria-label="States" :span="span" />
      <span role="columnheader">Occupancy</span>
      <span role="columnheader">Talk spells</span>
      <span role="columnheader">Not ready</span>
    </div>
    <div v-bind="containerProps" class="rows">
      <div v-bind="wrapperProps" role="rowgroup">
        <div
          v-for="{ data: { id, name, spells, totals }, index } in list"
          :key="id"
          role="row"
          :aria-rowindex="index + 2"
          :style="{ height: `${ROW_HEIGHT_PX}px` }"
        >
          <span role="rowheader"
            ><button
              class="truncate"
              type="button"
              :title="name"
              @click="view.whose = { type: 'agent', id }"
            >
              {{ name }}
            </button></span
          >
          <span role="cell"
            ><SpellStrip class="strip" :spells="spells" :period="span" :resolution="1440"
          /></span>
          <span role="cell">{{ formatOccupancy(totals) }}</span>
          <span role="cell">{{ totals.talkSpells.count }}</span>
          <span role="cell">{{
            totals.byState['not-ready'] ? formatLength(totals.byState['not-ready']) : '–'
          }}</span>
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.team {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
  font-size: var(--text-compact);
}

/* The heading keeps room for the rows' scroll bar, so that the axis lines up. */
.head,
.rows {
  overflow: hidden;
  scrollbar-gutter: stable;
}

.head {
  flex: none;
  height: 32px;
}

.rows {
  flex: 1;
}

[role='row'] {
  display: grid;
  grid-template-columns: 150px minmax(0, 1fr) 70px 66px 86px;
  align-items: center;
  gap: 10px;
  padding: 0 10px 0 14px;
  border-bottom: 1px solid var(--line);
}

[role='row'] > :nth-child(n + 3) {
  text-align: right;
  white-space: nowrap;
}

button {
  display: block;
  max-width: 100%;
  font-weight: 500;
}

button:hover {
  text-decoration: underline;
}

.team .strip {
  height: 16px;
}

@media (width < 1000px) {
  .team {
    flex: none;
    height: var(--stacked-list-height);
    overflow-x: auto;
  }

  .head,
  .rows {
    min-width: 900px;
  }
}
</style>
