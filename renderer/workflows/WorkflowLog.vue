<script setup lang="ts">
import { useDesk } from '../state/desk';
import { useClock } from '../time/clock';
import { formatTimeOfDay } from '../time/format';
import ActionOutcome from './ActionOutcome.vue';

const desk = useDesk();
const clock = useClock();
</script>

<template>
  <section class="card" aria-labelledby="workflow-log">
    <h2 id="workflow-log">Workflows</h2>
    <p v-if="desk.workflowRuns.length === 0" class="caption">
      Your team has {{ desk.workflowCount }}. When one fires, this says what it did and why.
    </p>
    <ol v-else tabindex="0">
      <li v-for="run in desk.workflowRuns" :key="run.id">
        <span class="caption figures">{{ formatTimeOfDay(clock.toLocal(run.at)) }}</span>
        <div>
          <p>
            <strong>{{ run.workflow }}</strong>
            <span class="muted">
              · {{ [run.trigger, run.number, ...run.because].filter(Boolean).join(' · ') }}</span
            >
          </p>
          <ActionOutcome
            v-for="(outcome, index) in run.actions"
            :key="index"
            :outcome="outcome"
            :run-id="run.id"
            :action="index"
          />
        </div>
      </li>
    </ol>
  </section>
</template>

<style scoped>
section {
  margin-top: auto;
  padding: 10px 16px;
}

ol {
  max-height: 24vh;
  overflow-y: auto;
  font-size: var(--text-compact);
}

li {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: baseline;
  gap: var(--gap);
  padding: 6px 0;
  overflow-wrap: anywhere;
}

li + li {
  border-top: 1px solid var(--line);
}
</style>
