<script setup lang="ts">
import type { Period, Spell } from '@common/model/history';
import { GROUP_LABELS, groupOf } from '@common/state-groups';
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { formatLength } from '../time/format';
import { useColours } from './colours';

// One row of `resolution` pixels, stretched to fit. Where there is no spell, the hatching shows.
const { spells, period, resolution } = defineProps<{
  spells: Spell[];
  period: Period;
  resolution: number;
}>();
const colours = useColours();
const canvas = useTemplateRef('canvas');

const summary = computed(() => {
  const lengths = new Map<string, number>();
  let unrecorded = period.to - period.from;
  for (const { state, from, to } of spells) {
    const label = GROUP_LABELS[groupOf(state)];
    lengths.set(label, (lengths.get(label) ?? 0) + to - from);
    unrecorded -= to - from;
  }
  if (unrecorded >= 1000) lengths.set('No record', unrecorded);
  return [...lengths].map(([label, ms]) => `${label} ${formatLength(ms)}`).join(', ');
});

watchPostEffect(() => {
  // Kept off the GPU, where each canvas would be a layer of its own.
  const pen = canvas.value?.getContext('2d', { willReadFrequently: true });
  if (!pen) return;
  const scale = resolution / (period.to - period.from);
  pen.clearRect(0, 0, resolution, 1);
  // Spells that share a pixel add up to a solid one, which must not pass for a gap.
  pen.globalCompositeOperation = 'lighter';
  for (const { state, from, to } of spells) {
    pen.fillStyle = colours.of(groupOf(state));
    pen.fillRect((from - period.from) * scale, 0, (to - from) * scale, 1);
  }
});
</script>

<template>
  <canvas
    ref="canvas"
    class="swatch"
    :width="resolution"
    height="1"
    role="img"
    :aria-label="summary"
    :title="summary"
  />
</template>

<style scoped>
canvas {
  display: block;
  width: 100%;
  height: 10px;
  border-radius: 3px;
  background: var(--no-record);
  opacity: 0.75;
}
</style>
