<script setup lang="ts">
import { computed } from 'vue';

/** The last word with any number after it, up to ten characters. */
const ENDING = /(?:\S{1,7} \S{1,2}|\S{1,10})$/u;

// Names of teams and queues often begin alike, so a long one loses its middle and keeps its end.
const { name } = defineProps<{ name: string }>();
const ending = computed(() => ENDING.exec(name)?.[0] ?? '');
const beginning = computed(() => name.slice(0, name.length - ending.value.length));
</script>

<template>
  <span class="short-name" :title="name">
    <span class="beginning">{{ beginning }}</span>
    <span class="ending">{{ ending }}</span>
  </span>
</template>

<style scoped>
.short-name {
  display: flex;
  min-width: 0;
}

.beginning,
.ending {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: pre;
}

.ending {
  flex: none;
  max-width: 100%;
}
</style>
