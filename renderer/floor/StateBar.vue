<script setup lang="ts">
import { GROUP_LABELS, STATE_GROUPS } from '@common/state-groups';
import type { Counts } from './roster';

defineProps<{ counts: Counts }>();
</script>

<template>
  <div class="bar swatch" aria-hidden="true">
    <span
      v-for="group in STATE_GROUPS.filter((each) => counts[each] > 0)"
      :key="group"
      :data-tone="group"
      :title="`${GROUP_LABELS[group]}: ${counts[group]}`"
      :style="{ flexGrow: counts[group] }"
    />
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  gap: 2px;
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
}

span {
  background: color-mix(in srgb, var(--tone) 72%, var(--surface));
}

[data-tone='signed-out'] {
  background: var(--line);
}
</style>
