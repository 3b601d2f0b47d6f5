<script setup lang="ts">
import { DOCTOR_STEP_TITLES, type Finding, type NodeReport } from '@common/model/doctor';
import { CircleCheck, CircleDashed, CircleX, TriangleAlert } from '@lucide/vue';
import type { Component } from 'vue';
import type { Tone } from '../components/tone';

const VERDICTS: Record<Finding['verdict'], { word: string; tone: Tone; icon: Component }> = {
  ok: { word: 'OK', tone: 'good', icon: CircleCheck },
  warning: { word: 'Warning', tone: 'warning', icon: TriangleAlert },
  failed: { word: 'Failed', tone: 'danger', icon: CircleX },
  skipped: { word: 'Skipped', tone: 'neutral', icon: CircleDashed },
};

defineProps<{ report: NodeReport }>();
</script>

<template>
  <section class="card" :aria-label="report.url">
    <h3 class="truncate">{{ report.url }}</h3>
    <ul>
      <li
        v-for="{ step, verdict, message } in report.findings"
        :key="step"
        :data-tone="VERDICTS[verdict].tone"
      >
        <component :is="VERDICTS[verdict].icon" />
        <strong>{{ DOCTOR_STEP_TITLES[step] }}</strong>
        <span class="verdict">{{ VERDICTS[verdict].word }}</span>
        <p class="caption">{{ message }}</p>
      </li>
    </ul>
  </section>
</template>

<style scoped>
section {
  padding: 12px 14px;
}

li {
  display: grid;
  grid-template-columns: auto 1fr auto;
  align-items: center;
  gap: 0 8px;
  margin-top: 7px;
  font-size: var(--text-compact);
}

.lucide,
.verdict {
  color: var(--tone);
}

.verdict {
  font-size: var(--text-small);
  font-weight: 500;
}

p {
  grid-column: 2 / -1;
  overflow-wrap: anywhere;
}
</style>
