<script setup lang="ts">
import PartialMark from './PartialMark.vue';

defineProps<{ value: number | null; partial?: boolean }>();
</script>

<template>
  <span v-if="value === null" class="no-data">no data</span>
  <span v-else class="figures">{{ value }}<PartialMark v-if="partial" /></span>
</template>

<style scoped>
.no-data {
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 400;
  letter-spacing: 0;
  white-space: nowrap;
}
</style>
