<script setup lang="ts">
import { Pencil } from '@lucide/vue';
</script>

<template>
  <span class="mark" title="Not saved"
    ><Pencil /><span class="visually-hidden">, not saved</span></span
  >
</template>

<style scoped>
.mark {
  position: relative;
  display: flex;
  color: var(--amber);
  font-size: var(--text-small);
}
</style>
