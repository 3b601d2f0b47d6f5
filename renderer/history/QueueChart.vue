<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import { formatDuration, formatHourAndMinute } from '../time/format';
import { useColours } from './colours';

export interface Line {
  label: string;
  /** The name of a token. */
  colour: string;
  values: (number | null)[];
}

const LEGEND_PX = 30;
const LEAST_SPAN_MS = 30 * 60_000;
const COUNT_STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000];
const DURATION_STEPS_MS = [15, 30, 60, 120, 300, 600, 1800, 3600, 21_600].map(
  (seconds) => seconds * 1000,
);

const { heading, times, lines, ofDurations } = defineProps<{
  heading: string;
  times: number[];
  lines: Line[];
  ofDurations?: boolean;
}>();
const colours = useColours();
const frame = useTemplateRef('frame');
const { width, height } = useElementSize(frame);

const format = (value: number): string => (ofDurations ? formatDuration(value) : String(value));
const peakOf = ({ values }: Line): number => Math.max(0, ...values.map((value) => value ?? 0));
const summary = computed(
  () =>
    `${heading}. Peaks: ${lines.map((line) => `${line.label} ${format(peakOf(line))}`).join(', ')}`,
);

/** A figure between two gaps has no line, so it gets a dot. */
function lonePoints(values: Line['values']): number[] {
  const isGap = (index: number): boolean => (values[index] ?? null) === null;
  return [...values.keys()].filter(
    (index) => !isGap(index) && isGap(index - 1) && isGap(index + 1),
  );
}

function options(): uPlot.Options {
  const rule = { stroke: colours.of('line'), width: 1 };
  const axis = {
    stroke: colours.of('text-muted'),
    font: '12px "Inter Variable"',
    grid: rule,
    ticks: rule,
  };
  const least = ofDurations ? 60_000 : 5;
  return {
    width: width.value,
    height: height.value - LEGEND_PX,
    ms: 1,
    // Room for half of a label at the very end.
    padding: [null, 32, null, null],
    cursor: { y: false, drag: { x: false } },
    scales: {
      x: {
        range: () => [
          Math.min(times[0] ?? 0, (times.at(-1) ?? 0) - LEAST_SPAN_MS),
          times.at(-1) ?? 0,
        ],
      },
      y: { range: (_, __, max) => [0, Math.max(least, max * 1.1)] },
    },
    axes: [
      { ...axis, size: 30, space: 90, values: (_, marks) => marks.map(formatHourAndMinute) },
      {
        ...axis,
        size: 54,
        incrs: ofDurations ? DURATION_STEPS_MS : COUNT_STEPS,
        values: (_, marks) => marks.map(format),
      },
    ],
    series: [
      {
        label: 'At',
        value: (_, time: number | null) => (time === null ? '–' : formatHourAndMinute(time)),
      },
      ...lines.map(({ label, colour, values }): uPlot.Series => ({
        label,
        stroke: colours.of(colour),
        width: 1.5,
        points: { show: true, filter: lonePoints(values), fill: colours.of(colour) },
        value: (_, value: number | null) => (value === null ? '–' : format(value)),
      })),
    ],
  };
}

watchPostEffect((onCleanup) => {
  if (!frame.value || height.value <= LEGEND_PX) return;
  const plot = new uPlot(options(), [times, ...lines.map(({ values }) => values)], frame.value);
  onCleanup(() => plot.destroy());
});
</script>

<template>
  <div ref="frame" class="chart figures" role="img" :aria-label="summary" />
</template>

<style scoped>
.chart {
  position: relative;
}

.chart :deep(.uplot) {
  position: absolute;
  font-family: inherit;
}

.chart :deep(.u-legend) {
  font-size: var(--text-small);
}

.chart :deep(.u-legend th) {
  font-weight: 500;
}
</style>
