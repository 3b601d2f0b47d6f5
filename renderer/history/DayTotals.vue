<script setup lang="ts">
import type { Period, Totals } from '@common/model/history';
import { GROUP_LABELS, STATE_GROUPS } from '@common/state-groups';
import { computed } from 'vue';
import FactList from '../components/FactList.vue';
import { counted } from '../components/in-words';
import { formatLength } from '../time/format';
import { formatOccupancy } from './figures';

const { totals, gaps } = defineProps<{ totals: Totals; gaps: Period[] }>();

const work = computed(() => {
  const { count, totalMs, longestMs } = totals.talkSpells;
  return [
    { name: 'Occupancy', value: formatOccupancy(totals) },
    { name: 'Talk spells', value: String(count) },
    { name: 'Average', value: count > 0 ? formatLength(totalMs / count) : '–' },
    { name: 'Longest', value: count > 0 ? formatLength(longestMs) : '–' },
  ];
});
const reasons = computed(() =>
  totals.byReason.map(({ reason, ms }) => ({
    name: reason || 'No reason',
    value: formatLength(ms),
  })),
);
const gapsMs = computed(() => gaps.reduce((sum, { from, to }) => sum + to - from, 0));
</script>

<template>
  <div class="totals figures">
    <section class="card" aria-label="Calls and occupancy">
      <h3 class="caption">Calls and occupancy</h3>
      <FactList :facts="work" />
    </section>
    <section class="card" aria-label="Time by state">
      <h3 class="caption">Time by state</h3>
      <dl class="states">
        <div v-for="group in STATE_GROUPS.filter((each) => totals.byState[each] > 0)" :key="group">
          <dt class="muted">
            <i class="swatch" :style="{ background: `var(--${group})` }" />{{ GROUP_LABELS[group] }}
          </dt>
          <dd>{{ formatLength(totals.byState[group]) }}</dd>
        </div>
        <div
          v-if="gaps.length > 0"
          title="Floorwatch could not record this time, so it counts in no figure."
        >
          <dt class="muted"><i class="swatch gap" />{{ counted(gaps.length, 'gap') }}</dt>
          <dd>{{ formatLength(gapsMs) }}</dd>
        </div>
      </dl>
    </section>
    <section class="card" aria-label="Not ready by reason" tabindex="0">
      <h3 class="caption">Not ready by reason</h3>
      <FactList v-if="reasons.length > 0" :facts="reasons" />
      <p v-else class="caption">No time Not ready.</p>
    </section>
  </div>
</template>

<style scoped>
.totals {
  display: grid;
  flex: none;
  grid-template-columns: 3fr 6fr 4fr;
  gap: var(--gap);
}

section {
  max-height: 150px;
  padding: 10px 14px;
  overflow-y: auto;
}

h3 {
  margin-bottom: 6px;
}

.states {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 5px 24px;
  font-size: var(--text-compact);
  white-space: nowrap;
}

.states div {
  display: flex;
  justify-content: space-between;
}

i {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 6px;
  border-radius: 2px;
  opacity: 0.75;
}

.gap {
  border: 1px solid var(--line-field);
  background: var(--no-record);
}

@media (width < 1000px) {
  .totals {
    grid-template-columns: repeat(auto-fit, minmax(min(330px, 100%), 1fr));
  }

  section {
    max-height: none;
  }

  .states {
    grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
  }
}
</style>
