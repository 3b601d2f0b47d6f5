<script setup lang="ts">
import type { Whose } from '@common/oversight-commands';
import { computed } from 'vue';
import { useDesk } from '../state/desk';
import { periodOf, type Day } from './days';
import DayTimeline from './DayTimeline.vue';
import ExportButton from './ExportButton.vue';
import OwnActivity from './OwnActivity.vue';

const { day } = defineProps<{ day: Day }>();
const desk = useDesk();
const user = computed<Whose>(() => ({ type: 'agent', id: desk.user?.id ?? '' }));
const period = computed(() => periodOf(day, desk.clockOffsetMs));
</script>

<template>
  <div class="buttons">
    <ExportButton command="exportTimeline" :input="{ of: user, period, rows: 'spells' }"
      >Export spells</ExportButton
    >
    <ExportButton command="exportActivity" :input="{ period }">Export activity</ExportButton>
  </div>
  <div :key="day" class="own">
    <DayTimeline :of="user" :period="period" without-spells />
    <OwnActivity :period="period" />
  </div>
</template>

<style scoped>
.buttons {
  justify-content: flex-end;
}

.own {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: var(--gap);
  overflow-y: auto;
}
</style>
