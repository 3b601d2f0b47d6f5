<script setup lang="ts">
import type { Period } from '@common/model/history';
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import { useClock } from '../time/clock';
import { formatHourAndMinute } from '../time/format';
import { roundTimes } from './days';

const LABEL_WIDTH_PX = 64;
const MOST_LABELS = 6;

const { span } = defineProps<{ span: Period }>();
const clock = useClock();
const { width } = useElementSize(useTemplateRef('axis'));

const marks = computed(() => {
  const [from, to] = [clock.toLocal(span.from), clock.toLocal(span.to)];
  const room = Math.max(2, Math.floor(width.value / LABEL_WIDTH_PX));
  // A label at the very end would run past it.
  const last = to - (to - from) / room;
  const times = roundTimes({ from, to: last }, Math.min(MOST_LABELS, room - 1));
  return (times.length > 0 ? times : [from]).map((time) => ({
    label: formatHourAndMinute(time),
    left: `${((time - from) / (to - from)) * 100}%`,
  }));
});
</script>

<template>
  <div ref="axis" class="axis caption figures">
    <span v-for="{ label, left } in marks" :key="label" :style="{ left }">{{ label }}</span>
  </div>
</template>

<style scoped>
.axis {
  position: relative;
  height: 17px;
}

span {
  position: absolute;
  padding-left: 4px;
  border-left: 1px solid var(--line-field);
  white-space: nowrap;
}
</style>
