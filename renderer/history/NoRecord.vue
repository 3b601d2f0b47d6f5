<script setup lang="ts">
import { CalendarOff } from '@lucide/vue';
import EmptyState from '../components/EmptyState.vue';
</script>

<template>
  <EmptyState :icon="CalendarOff" heading="No record of this day">
    History covers only the time for which Floorwatch was open and connected.
  </EmptyState>
</template>
