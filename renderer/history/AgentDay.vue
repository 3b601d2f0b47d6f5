<script setup lang="ts">
import type { Period, Spell } from '@common/model/history';
import { computed } from 'vue';
import StatePill from '../agents/StatePill.vue';
import { useClock } from '../time/clock';
import { formatLength, formatTimeOfDay } from '../time/format';
import SpellStrip from './SpellStrip.vue';
import TimeAxis from './TimeAxis.vue';

const MOST_LISTED = 300;

const { spells, gaps } = defineProps<{
  spells: Spell[];
  gaps: Period[];
  span: Period;
  withoutSpells?: boolean;
}>();
const clock = useClock();
const newestFirst = computed<(Period & Partial<Spell>)[]>(() =>
  [...spells, ...gaps].sort((a, b) => b.from - a.from),
);
</script>

<template>
  <section class="card day" aria-label="Timeline">
    <SpellStrip class="strip" :spells="spells" :period="span" :resolution="2048" />
    <TimeAxis :span="span" />
  </section>
  <section v-if="!withoutSpells" class="card spells" aria-label="Spells" tabindex="0">
    <table class="records">
      <thead>
        <tr>
          <th>From</th>
          <th>Length</th>
          <th>State</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ from, to, state, reason } in newestFirst.slice(0, MOST_LISTED)" :key="from">
          <td>{{ formatTimeOfDay(clock.toLocal(from)) }}</td>
          <td>{{ formatLength(to - from) }}</td>
          <td v-if="state">
            <StatePill :state="state" /> <span class="muted">{{ reason }}</span>
          </td>
          <td v-else class="muted">Gap: not recorded</td>
        </tr>
      </tbody>
    </table>
    <p v-if="newestFirst.length > MOST_LISTED" class="caption">
      These are the last {{ MOST_LISTED }}. The export has them all.
    </p>
  </section>
</template>

<style scoped>
.day {
  display: grid;
  gap: 4px;
  padding: 12px 14px 8px;
}

.day .strip {
  height: 26px;
}

.spells {
  flex: 1;
  overflow-y: auto;
}

th:not(:last-child) {
  width: 140px;
}

td > * {
  margin-right: 4px;
  vertical-align: middle;
}

p {
  padding: 10px 14px;
}
</style>
