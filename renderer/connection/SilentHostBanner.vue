<script setup lang="ts">
import { Unplug } from '@lucide/vue';
import ConnectionBanner from './ConnectionBanner.vue';
</script>

<template>
  <ConnectionBanner
    label="Outage"
    tone="danger"
    :icon="Unplug"
    heading="Floorwatch is not responding."
  >
    What you see is stale, and its timers have stopped. Calls carry on at the phones. If this lasts,
    start Floorwatch again.
  </ConnectionBanner>
</template>
