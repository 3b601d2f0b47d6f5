<script setup lang="ts">
import type { Bulk } from '@common/model/supervision';
import { useThrottleFn } from '@vueuse/core';
import { computed, shallowRef, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { counted } from '../components/in-words';
import TonePill from '../components/TonePill.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { groupResults, type ResultGroup } from './results';
import { describeBulk, listNames, OUTCOMES } from './wording';

const REGROUP_EVERY_MS = 500;
const MOST_NAMED = 100;

const { bulk } = defineProps<{ bulk: Bulk }>();
const desk = useDesk();
const requests = useRequests();

const finished = computed(() => bulk.status === 'finished');

const groups = shallowRef<ResultGroup[]>([]);
function regroup(): void {
  groups.value = groupResults(desk.bulkResults.values());
}
const regroupSoon = useThrottleFn(regroup, REGROUP_EVERY_MS, true);
watch(
  () => bulk,
  () => (finished.value ? regroup() : regroupSoon()),
  { immediate: true },
);

const summary = computed(() => {
  const progress = `${bulk.settled} of ${bulk.total}`;
  if (bulk.status === 'paused') return `Paused at ${progress}, until Finesse is back`;
  if (bulk.waiting > 0) return `${progress} · waiting for ${counted(bulk.waiting, 'call')} to end`;
  if (!finished.value) return progress;
  const counts = new Map<string, number>();
  for (const { outcome, names } of groups.value) {
    const label = OUTCOMES[outcome].label.toLowerCase();
    counts.set(label, (counts.get(label) ?? 0) + names.length);
  }
  return [...counts].map(([label, count]) => `${count} ${label}`).join(' · ');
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
    <div class="results" tabindex="0" role="group" aria-label="Results">
      <ul>
        <li v-for="{ outcome, message, names } in groups" :key="outcome + message">
          <TonePill :tone="OUTCOMES[outcome].tone" :icon="OUTCOMES[outcome].icon">
            {{ OUTCOMES[outcome].label }} · {{ names.length }}
          </TonePill>
          <p v-if="message">{{ message }}</p>
          <p class="caption">{{ listNames(names, MOST_NAMED) }}</p>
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
  gap: 8px;
}

progress {
  width: 100%;
  accent-color: var(--accent-fill);
}

.results {
  max-height: 242px;
  overflow-y: auto;
}

li {
  display: grid;
  justify-items: start;
  gap: 4px;
  padding: 8px 0;
  border-top: 1px solid var(--line);
  font-size: var(--text-compact);
  overflow-wrap: anywhere;
}
</style>
