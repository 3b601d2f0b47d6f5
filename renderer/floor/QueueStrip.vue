<script setup lang="ts">
import { alertIdOf } from '@common/model/alert';
import type { Queue } from '@common/model/queue';
import { ChevronRight, Info } from '@lucide/vue';
import { useElementHover, useElementSize, useIntervalFn } from '@vueuse/core';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { useQueueTrends } from '../history/queue-trends';
import { byPressure } from '../queues/figures';
import { useScreens } from '../shell/screens';
import { useDesk } from '../state/desk';
import QueueCard from './QueueCard.vue';

/** The figures are live, but the cards change places only this often. */
const RANK_EVERY_MS = 20_000;
const CARD_PITCH_PX = 198;
const MORE_PITCH_PX = 62;

const desk = useDesk();
const screens = useScreens();
const strip = useTemplateRef('strip');
const hovered = useElementHover(strip);
const { width } = useElementSize(strip);

const order = shallowRef<string[]>([]);
function rank(): void {
  const calm = ({ id }: Queue): number => Number(!desk.alerts.has(alertIdOf('queue', id)));
  order.value = [...desk.queues.values()]
    .sort((a, b) => calm(a) - calm(b) || byPressure(a, b))
    .map(({ id }) => id);
}
useIntervalFn(() => hovered.value || rank(), RANK_EVERY_MS);
watch(() => [...desk.queues.keys()].join(), rank, { immediate: true });

const shown = computed(() => {
  const allFit = order.value.length * CARD_PITCH_PX <= width.value;
  const room = allFit ? Infinity : Math.floor((width.value - MORE_PITCH_PX) / CARD_PITCH_PX);
  return order.value.slice(0, Math.max(1, room)).flatMap((id) => desk.queues.get(id) ?? []);
});
const trends = useQueueTrends(() => shown.value.map(({ id }) => id));
const hiddenCount = computed(() => order.value.length - shown.value.length);

const remark = computed(() => {
  switch (desk.queuesFeed.status) {
    case 'unsupported':
      return 'Contact Center Express (CCX) offers no queue statistics.';
    case 'failed':
      return `Could not load your queues. ${desk.queuesFeed.failure.message}`;
    case 'live':
      return desk.queues.size === 0 ? 'Finesse lists no queues for you.' : null;
    default:
      return null;
  }
});
</script>

<template>
  <section ref="strip" aria-label="Queues">
    <template v-if="shown.length > 0">
      <QueueCard
        v-for="queue in shown"
        :key="queue.id"
        :queue="queue"
        :trend="trends.get(queue.id)"
      />
      <button
        v-if="hiddenCount > 0"
        class="card more"
        type="button"
        :aria-label="`${hiddenCount} more queues`"
        @click="screens.open('queues')"
      >
        <strong class="figures">+{{ hiddenCount }}</strong>
        <span class="caption">more</span>
        <ChevronRight class="muted" />
      </button>
    </template>
    <p v-else-if="desk.queuesFeed.status === 'loading'" class="card loading muted">
      Loading your queues…
    </p>
    <p v-if="remark" class="remark caption"><Info />{{ remark }}</p>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 8px;
}

.more {
  display: flex;
  flex: none;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  width: 54px;
}

.more:hover {
  background: var(--surface-hover);
}

.loading {
  display: grid;
  flex: 1;
  height: 102px;
  place-items: center;
}

.remark {
  display: flex;
  flex-basis: 100%;
  align-items: center;
  gap: 6px;
  padding: 0 4px;
}
</style>
