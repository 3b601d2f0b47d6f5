<script setup lang="ts">
import { X } from '@lucide/vue';

defineProps<{ label: string }>();
</script>

<template>
  <button class="button quiet small close" type="button" :aria-label="label"><X /></button>
</template>

<style scoped>
.button.close {
  width: 26px;
  padding: 0;
  font-size: var(--text-body);
}
</style>
