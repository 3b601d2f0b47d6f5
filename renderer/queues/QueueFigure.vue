<script setup lang="ts">
defineProps<{ value: number | null; partial?: boolean }>();
</script>

<template>
  <span v-if="value === null" class="no-data">no data</span>
  <span v-else class="figures">{{ value }}<small v-if="partial"> partial</small></span>
</template>

<style scoped>
.no-data,
small {
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 400;
  letter-spacing: 0;
  white-space: nowrap;
}
</style>
