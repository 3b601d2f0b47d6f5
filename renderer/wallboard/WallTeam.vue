<script setup lang="ts">
import StateBar from '../floor/StateBar.vue';
import type { Counts } from '../floor/roster';
import WallFigure from './WallFigure.vue';

defineProps<{ name: string; counts: Counts }>();
</script>

<template>
  <article class="card" :aria-label="`Team ${name}`">
    <h2>{{ name }}</h2>
    <StateBar class="bar" :counts="counts" />
    <dl>
      <WallFigure label="talking" data-tone="talking">{{ counts.talking }}</WallFigure>
      <WallFigure label="ready" data-tone="ready">{{ counts.ready }}</WallFigure>
      <WallFigure label="not ready" data-tone="not-ready">{{ counts['not-ready'] }}</WallFigure>
    </dl>
  </article>
</template>

<style scoped>
article {
  --figure: 2em;

  display: grid;
  align-content: space-evenly;
  gap: 0.35em;
  padding: 0.6em 0.9em;
}

h2 {
  line-height: 1.15;
  overflow-wrap: anywhere;
}

article .bar {
  height: 0.4em;
}

dl {
  display: grid;
  grid-template-columns: 1fr 1fr 1.2fr;
  gap: 0.8em;
}
</style>
