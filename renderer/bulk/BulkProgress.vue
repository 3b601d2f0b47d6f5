<script setup lang="ts">
import type { Bulk, BulkResult } from '@common/model/supervision';
import { useVirtualList } from '@vueuse/core';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import TonePill from '../components/TonePill.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { describeBulk, OUTCOMES } from './wording';

const ROW_HEIGHT_PX = 44;

const { bulk } = defineProps<{ bulk: Bulk }>();
const desk = useDesk();
const requests = useRequests();

const finished = computed(() => bulk.status === 'finished');

// Only a finished action's results are walked, because until then they change five times a second.
const byOutcome = computed(() => {
  const results = [...desk.bulkResults.values()];
  return Object.entries(OUTCOMES).map(([outcome, { label }]) => ({
    label,
    ids: results.filter((result) => result.outcome === outcome).map(({ id }) => id),
  }));
});
const order = computed(() =>
  finished.value ? byOutcome.value.flatMap(({ ids }) => ids) : [...desk.bulkResults.keys()],
);
const { list, containerProps, wrapperProps } = useVirtualList(order, { itemHeight: ROW_HEIGHT_PX });
const inSight = computed<BulkResult[]>(() =>
  list.value.flatMap(({ data }) => desk.bulkResults.get(data) ?? []),
);

const summary = computed(() => {
  const progress = `${bulk.settled} of ${bulk.total}`;
  if (bulk.status === 'paused') return `Paused at ${progress}, until Finesse is back`;
  if (!finished.value) return progress;
  return byOutcome.value
    .filter(({ ids }) => ids.length > 0)
    .map(({ label, ids }) => `${ids.length} ${label.toLowerCase()}`)
    .join(' · ');
});

function end(): void {
  const [name, goal] = finished.value
    ? (['dismissBulk', 'dismiss the results'] as const)
    : (['cancelBulk', 'stop the bulk action'] as const);
  void requests.send({ key: name, goal }, name, {});
}
</script>

<template>
  <section aria-label="Bulk action">
    <header>
      <h2>{{ describeBulk(bulk.state, bulk.total) }}</h2>
      <ActionButton class="small" @click="end">{{ finished ? 'Dismiss' : 'Stop' }}</ActionButton>
    </header>
    <progress v-if="!finished" :value="bulk.settled" :max="bulk.total" aria-label="Progress" />
    <p class="caption figures" :role="finished ? 'status' : undefined">{{ summary }}</p>
    <div v-bind="containerProps" class="results" tabindex="0" role="group" aria-label="Results">
      <ul v-bind="wrapperProps">
        <li
          v-for="{ id, name, outcome, message } in inSight"
          :key="id"
          :style="{ height: `${ROW_HEIGHT_PX}px` }"
        >
          <span class="truncate">{{ name }}</span>
          <TonePill :tone="OUTCOMES[outcome].tone" :icon="OUTCOMES[outcome].icon">{{
            OUTCOMES[outcome].label
          }}</TonePill>
          <span v-if="message" class="caption truncate" :title="message">{{ message }}</span>
        </li>
      </ul>
    </div>
  </section>
</template>

<style scoped>
section {
  display: grid;
  gap: 6px;
}

header {
  display: flex;
  align-items: center;
  justify-content: space-between;
}

progress {
  width: 100%;
  accent-color: var(--accent-fill);
}

.results {
  max-height: 242px;
}

li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-content: center;
  align-items: center;
  border-top: 1px solid var(--line);
  font-size: var(--text-compact);
}

li .caption {
  grid-column: span 2;
}
</style>
