<script setup lang="ts">
import StateBar from '../floor/StateBar.vue';
import type { Counts } from '../floor/roster';
import WallFigure from './WallFigure.vue';

defineProps<{ name: string; counts: Counts }>();
</script>

<template>
  <article class="card" :aria-label="`Team ${name}`">
    <h2 class="truncate">{{ name }}</h2>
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
  align-content: center;
  gap: 0.35em;
  padding: 0.6em 0.9em;
}

article .bar {
  height: 0.4em;
}

dl {
  display: flex;
  justify-content: space-between;
}
</style>
