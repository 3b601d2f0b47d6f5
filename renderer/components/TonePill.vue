<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ tone: string; icon: Component }>();
</script>

<template>
  <span class="pill" :data-tone="tone"><component :is="icon" :stroke-width="2.5" /><slot /></span>
</template>

<style scoped>
.pill {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 5px;
  min-height: 22px;
  padding: 0 9px 0 7px;
  border-radius: 11px;
  background: var(--tone-tint);
  color: var(--tone);
  font-size: var(--text-small);
  font-weight: 600;
  white-space: nowrap;
}

.lucide {
  width: 1em;
  height: 1em;
}
</style>
