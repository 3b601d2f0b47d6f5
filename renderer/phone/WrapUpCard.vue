<script setup lang="ts">
import type { User } from '@common/model/agent';
import { computed } from 'vue';
import { useOwnState } from '../agents/own-state';
import { useCallControls } from '../calls/controls';
import { useDesk } from '../state/desk';
import { useClock } from '../time/clock';
import { formatDuration } from '../time/format';
import StateButtons from './StateButtons.vue';
import WrapUpReason from './WrapUpReason.vue';

const { user } = defineProps<{ user: User }>();
const desk = useDesk();
const controls = useCallControls();
const own = useOwnState();
const clock = useClock();

const takingReasons = computed(() =>
  desk.wrapUpReasons.length > 0 ? controls.callsOffering('UPDATE_CALL_DATA') : [],
);

const timer = computed(() => {
  const elapsedMs = Math.max(0, clock.now - (user.stateChangeTime ?? clock.now));
  const { seconds } = user.wrapUp;
  return seconds
    ? `${formatDuration(seconds * 1000 - elapsedMs)} left`
    : `${formatDuration(elapsedMs)} so far`;
});

const advice = computed(() => {
  if (own.owesWrapUpReason) return 'Choose a wrap-up reason to finish.';
  // On CCX, WORK leads to either state.
  return user.state === 'WORK_READY'
    ? 'You go Ready when the time is up.'
    : 'Finish your notes, then choose a state.';
});
</script>

<template>
  <section class="card" data-tone="wrap-up" aria-label="Wrap-up">
    <div>
      <h2 class="title">
        Wrap-up · <span class="figures" role="timer">{{ timer }}</span>
      </h2>
      <p>{{ advice }}</p>
    </div>
    <div class="buttons">
      <WrapUpReason v-for="dialog in takingReasons" :key="dialog.id" :dialog="dialog" />
      <StateButtons />
    </div>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: space-between;
  gap: 8px 16px;
  padding: 10px 16px;
  background: var(--tone-tint);
}

h2 {
  color: var(--tone);
}
</style>
