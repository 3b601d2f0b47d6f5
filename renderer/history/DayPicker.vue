<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { addDays, type Day } from './days';

const { today } = defineProps<{ today: Day }>();
const day = defineModel<Day>({ required: true });
const desk = useDesk();
const earliest = computed(() => addDays(today, -desk.preferences.historyDays));

function pick({ target }: Event): void {
  if (target instanceof HTMLInputElement && target.validity.valid) day.value = target.value;
}
</script>

<template>
  <div>
    <ActionButton
      :icon="ChevronLeft"
      aria-label="Previous day"
      :obstacle="day <= earliest ? 'History is kept no further back.' : null"
      @click="day = addDays(day, -1)"
    />
    <input
      class="input figures"
      type="date"
      aria-label="Day"
      required
      :value="day"
      :min="earliest"
      :max="today"
      @change="pick"
    />
    <ActionButton
      :icon="ChevronRight"
      aria-label="Next day"
      :obstacle="day >= today ? 'This is today.' : null"
      @click="day = addDays(day, 1)"
    />
  </div>
</template>

<style scoped>
div {
  display: flex;
  gap: 4px;
}

.input {
  width: 146px;
  min-height: 32px;
  border-color: var(--line-control);
}
</style>
