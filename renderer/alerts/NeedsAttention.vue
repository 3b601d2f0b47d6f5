<script setup lang="ts">
import { hasLiveRows } from '@common/state';
import { CircleCheck } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useHeld } from '../components/held';
import { useDesk } from '../state/desk';
import AlertEntry from './AlertEntry.vue';
import { useAttention } from './attention';

const AT_FIRST = 5;

const desk = useDesk();
const attention = useAttention();
const expanded = ref(false);
const withSnoozed = ref(false);
const pointing = ref(false);

const wanted = computed(() => [
  ...(expanded.value ? attention.first : attention.first.slice(0, AT_FIRST)),
  ...(withSnoozed.value ? attention.snoozed : []),
]);
const listed = useHeld(wanted, pointing, () => [expanded.value, withSnoozed.value]);
const isWatching = computed(() => !desk.offline && hasLiveRows(desk.teamsFeed));
</script>

<template>
  <section aria-label="Needs attention">
    <h2 class="caption">
      Needs attention<template v-if="attention.count > 0"> · {{ attention.count }}</template>
    </h2>
    <p v-if="!isWatching" class="caption">Alerts wait until the floor is live.</p>
    <p v-else-if="listed.length === 0" class="calm muted"><CircleCheck />Nothing at the moment.</p>
    <ol v-if="listed.length > 0" @pointermove="pointing = true" @pointerleave="pointing = false">
      <AlertEntry v-for="alert in listed" :key="alert.id" :listed="alert" />
    </ol>
    <footer v-if="attention.count > AT_FIRST || attention.snoozedCount > 0" class="buttons">
      <button
        v-if="attention.count > AT_FIRST"
        class="button small quiet"
        type="button"
        :aria-expanded="expanded"
        @click="expanded = !expanded"
      >
        {{ expanded ? 'Show fewer' : `Show ${attention.first.length - AT_FIRST} more` }}
      </button>
      <button
        v-if="attention.snoozedCount > 0"
        class="button small quiet"
        type="button"
        :aria-expanded="withSnoozed"
        @click="withSnoozed = !withSnoozed"
      >
        {{ withSnoozed ? 'Hide' : 'Show' }} {{ attention.snoozedCount }} snoozed
      </button>
    </footer>
  </section>
</template>

<style scoped>
section,
ol {
  display: grid;
  gap: 10px;
}

.calm {
  display: flex;
  align-items: center;
  gap: 6px;
  font-size: var(--text-compact);
}

footer {
  margin: -2px -8px -6px;
}
</style>
