<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { useTemplateRef, watchPostEffect } from 'vue';
import StatePill from '../agents/StatePill.vue';
import type { PaletteEntry } from './entry';

const { selected } = defineProps<{ entry: PaletteEntry; selected: boolean }>();
const option = useTemplateRef('option');
watchPostEffect(() => selected && option.value?.scrollIntoView({ block: 'nearest' }));
</script>

<template>
  <li
    ref="option"
    class="menu-item"
    role="option"
    :aria-selected="selected"
    :aria-disabled="Boolean(entry.obstacle)"
    :data-highlighted="selected || undefined"
  >
    <component :is="entry.icon" />
    <span class="label" :class="{ muted: entry.obstacle }">{{ entry.label }}</span>
    <span class="caption truncate">{{ entry.obstacle ?? entry.detail }}</span>
    <StatePill v-if="entry.state" :state="entry.state" />
    <ChevronRight v-if="'actions' in entry" />
  </li>
</template>

<style scoped>
li {
  min-height: 36px;
}

li[aria-disabled='true'] {
  cursor: not-allowed;
}

.caption {
  flex: 1;
  text-align: right;
}
</style>
