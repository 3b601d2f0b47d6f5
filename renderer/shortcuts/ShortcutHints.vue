<script setup lang="ts">
import { MODIFIERS, SHORTCUTS } from './shortcuts';
</script>

<template>
  <p class="caption" role="note" aria-label="Shortcuts">
    <span
      ><kbd>{{ MODIFIERS }}</kbd> with</span
    >
    <span v-for="{ digit, label } in SHORTCUTS" :key="digit"
      ><kbd>{{ digit }}</kbd> {{ label }}</span
    >
  </p>
</template>

<style scoped>
p {
  display: flex;
  flex-wrap: wrap;
  gap: 5px 12px;
}
</style>
