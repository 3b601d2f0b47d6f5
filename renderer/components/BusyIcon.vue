<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
</script>

<template>
  <LoaderCircle class="busy" />
</template>

<style scoped>
.busy {
  animation: turn 1s linear infinite;
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
