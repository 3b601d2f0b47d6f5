<script setup lang="ts">
import { alertIdOf } from '@common/model/alert';
import type { WatchedQueue } from '@common/model/queue';
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef, watch } from 'vue';
import AlarmMark from '../alerts/AlarmMark.vue';
import { useDesk } from '../state/desk';
import { totalOf } from './figures';
import FiguresAge from './FiguresAge.vue';
import LongestWait from './LongestWait.vue';
import QueueFigure from './QueueFigure.vue';
import SortHeading from './SortHeading.vue';
import { useQueueView } from './view';

const { queues } = defineProps<{ queues: WatchedQueue[] }>();
const desk = useDesk();
const view = useQueueView();

const agentColumns = computed(() =>
  view.groups.flatMap(({ columns }) =>
    columns.map(([count, label], index) => ({ count, label, first: index === 0 })),
  ),
);

// The chart that opens below takes room from the table, and could hide its own queue.
const scroller = useTemplateRef('scroller');
watch(
  [() => view.openId, useElementSize(scroller).height],
  () => scroller.value?.querySelector('.open')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <div
    ref="scroller"
    class="card scroller"
    tabindex="0"
    role="region"
    aria-label="Queue statistics"
  >
    <table>
      <thead>
        <tr class="groups">
          <SortHeading column="name" rowspan="2" class="name">Queue</SortHeading>
          <th scope="colgroup" colspan="2" class="first">Calls</th>
          <th
            v-for="{ label: heading, columns } in view.groups"
            :key="heading"
            scope="colgroup"
            class="first"
            :colspan="columns.length"
          >
            {{ heading }}
          </th>
          <th scope="col" rowspan="2" class="first updated">Updated</th>
        </tr>
        <tr>
          <SortHeading column="waiting" class="first">Waiting</SortHeading>
          <SortHeading column="longest" class="longest">Longest</SortHeading>
          <th
            v-for="{ count, label, first } in agentColumns"
            :key="count"
            scope="col"
            :class="{ first }"
          >
            {{ label }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="queue in queues" :key="queue.id" :class="{ open: queue.id === view.openId }">
          <th scope="row" class="name">
            <button
              type="button"
              :aria-expanded="queue.id === view.openId"
              @click="view.toggle(queue.id)"
            >
              {{ queue.name }}
            </button>
          </th>
          <td class="first" :class="queue.statistics.callsInQueue ? 'waiting' : 'muted'">
            <QueueFigure :value="queue.statistics.callsInQueue" />
          </td>
          <td>
            <AlarmMark :alert="desk.alerts.get(alertIdOf('queue', queue.id))"
              ><LongestWait :queues="[queue]"
            /></AlarmMark>
          </td>
          <td
            v-for="{ count, first } in agentColumns"
            :key="count"
            :class="{ first, muted: queue.statistics[count] === 0 }"
          >
            <QueueFigure :value="queue.statistics[count]" />
          </td>
          <td class="first"><FiguresAge :updated-at="queue.updatedAt" /></td>
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" class="name">Total</th>
          <td class="first"><QueueFigure v-bind="totalOf(queues, 'callsInQueue')" /></td>
          <td><LongestWait :queues="queues" /></td>
          <td v-for="{ count, first } in agentColumns" :key="count" :class="{ first }">
            <QueueFigure v-bind="totalOf(queues, count)" />
          </td>
          <td class="first" />
        </tr>
      </tfoot>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  min-height: 0;
  overflow: auto;
  scroll-padding: 56px 0 40px;
}

table {
  width: 100%;
  border-spacing: 0;
}

th,
td {
  padding: 0 clamp(6px, 1.2vw - 6px, 16px);
  text-align: right;
}

thead,
tfoot {
  position: sticky;
  background: var(--surface);
}

thead {
  top: 0;
}

thead th {
  min-width: 38px;
  padding-bottom: 7px;
  border-bottom: 1px solid var(--line);
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 500;
  vertical-align: bottom;
  white-space: nowrap;
}

.groups [scope='colgroup'] {
  padding-top: 9px;
  padding-bottom: 3px;
  border: 0;
  color: var(--text);
  font-weight: 600;
  text-align: left;
}

tbody tr,
tfoot tr {
  height: 40px;
}

tbody tr + tr > *,
tfoot tr > * {
  border-top: 1px solid var(--line);
}

tbody tr:hover {
  background: var(--surface-hover);
}

tbody .open {
  background: var(--surface-selected);
}

tbody button {
  padding: 4px 0;
  text-align: left;
  overflow-wrap: anywhere;
}

tbody button:hover {
  text-decoration: underline;
}

tfoot {
  bottom: 0;
  background: var(--surface-hover);
  font-weight: 600;
}

tfoot :deep(small) {
  display: block;
  line-height: 1;
}

table .first,
.groups .first {
  border-left: 1px solid var(--line);
}

.scroller .name {
  width: 18%;
  max-width: 0;
  min-width: 168px;
  padding-left: 16px;
  font-weight: 500;
  text-align: left;
}

/* Wide enough for the longest value, so that a tick never moves a column. */
.longest {
  width: 84px;
}

.updated {
  width: 100px;
}

.waiting {
  font-weight: 600;
}
</style>
