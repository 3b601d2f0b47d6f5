<script setup lang="ts">
import type { Period } from '@common/model/history';
import { computed } from 'vue';
import { useClock } from '../time/clock';
import { formatHourAndMinute } from '../time/format';
import { roundTimes } from './days';

const { span } = defineProps<{ span: Period }>();
const clock = useClock();

const marks = computed(() => {
  const [from, to] = [clock.toLocal(span.from), clock.toLocal(span.to)];
  // A label at the very end would run past it.
  const times = roundTimes({ from, to: to - (to - from) / 10 }, 6);
  return (times.length > 0 ? times : [from]).map((time) => ({
    label: formatHourAndMinute(time),
    left: `${((time - from) / (to - from)) * 100}%`,
  }));
});
</script>

<template>
  <div class="axis caption figures">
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
