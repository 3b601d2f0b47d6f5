<script setup lang="ts">
import { Lock } from '@lucide/vue';
</script>

<template>
  <p class="caption"><Lock /><slot /></p>
</template>

<style scoped>
p {
  display: flex;
  align-items: center;
  gap: 5px;
}

.lucide {
  width: 1em;
  height: 1em;
}
</style>
