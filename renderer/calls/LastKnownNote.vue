<script setup lang="ts">
import { History } from '@lucide/vue';
</script>

<template>
  <p class="caption"><History />Last known values: Finesse lost them in a failover.</p>
</template>

<style scoped>
p {
  display: flex;
  gap: 6px;
  color: var(--amber);
}
</style>
