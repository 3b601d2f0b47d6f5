<script setup lang="ts">
import type { Component } from 'vue';
import type { Tone } from '../components/tone';

defineProps<{ label: string; tone: Tone; icon: Component; heading: string }>();
</script>

<template>
  <section :data-tone="tone" :aria-label="label">
    <component :is="icon" class="icon" />
    <div>
      <strong role="alert">{{ heading }}</strong>
      <p><slot /></p>
    </div>
    <slot name="actions" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 7px 16px;
  border-bottom: 1px solid;
  border-color: color-mix(in srgb, var(--tone) 30%, var(--surface));
  background: var(--tone-tint);
}

.icon {
  margin: 0 5px 0 2px;
  color: var(--tone);
  font-size: var(--text-title);
}

div {
  flex: 1;
}

p {
  font-size: var(--text-compact);
}

@media (width < 1000px) {
  section {
    flex-wrap: wrap;
  }

  div {
    flex-basis: 240px;
  }
}
</style>
