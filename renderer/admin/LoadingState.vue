<script setup lang="ts">
import BusyIcon from '../components/BusyIcon.vue';
import EmptyState from '../components/EmptyState.vue';
</script>

<template>
  <EmptyState class="loading" :icon="BusyIcon" heading="Loading…" />
</template>

<style scoped>
/* Most answers come too soon for this to be worth a flash. */
.loading {
  animation: wait 0.3s step-end;
}

@keyframes wait {
  from {
    visibility: hidden;
  }
}
</style>
