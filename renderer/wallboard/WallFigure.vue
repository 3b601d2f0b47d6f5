<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';

defineProps<{ label: string }>();

// A long figure shrinks to its column, so that it never reaches the next one.
const room = useElementSize(useTemplateRef('room')).width;
const needed = useElementSize(useTemplateRef('figure')).width;
const scale = computed(() => (needed.value > room.value ? room.value / needed.value : 1));
</script>

<template>
  <div>
    <dt class="muted">{{ label }}</dt>
    <dd ref="room" class="figures">
      <span ref="figure" class="figure" :style="{ scale }"><slot /></span>
    </dd>
  </div>
</template>

<style scoped>
div {
  display: flex;
  flex-direction: column-reverse;
  justify-content: flex-end;
  min-width: 0;
  white-space: nowrap;
}

dt {
  line-height: 1.1;
}

dd {
  --text-small: 0.3em;

  color: var(--tone, var(--text));
  font-size: var(--figure, 2.9em);
  font-weight: 700;
  letter-spacing: -0.03em;
  line-height: 1.1;
}

.figure {
  display: block;
  width: max-content;
  transform-origin: left 0.9em;
}
</style>
