<script setup lang="ts">
import { useClock } from './clock';
import { formatDuration } from './format';

defineProps<{ since: number | null }>();

// A component of its own, so that a tick renders this and nothing around it.
const clock = useClock();
</script>

<template>
  <span class="figures" role="timer" aria-live="off">{{
    since === null ? '–' : formatDuration(clock.now - since)
  }}</span>
</template>
