<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import { addDays, type Day } from './days';

const { earliest, today } = defineProps<{ earliest: Day; today: Day }>();
const day = defineModel<Day>({ required: true });
/** What the field holds while that is no day from `earliest` to `today`, and else null. */
const outside = defineModel<string | null>('outside', { required: true });

function choose(chosen: Day): void {
  outside.value = null;
  day.value = chosen;
}

function pick({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  if (target.validity.valid) choose(target.value);
  else outside.value = target.value;
}
</script>

<template>
  <div>
    <ActionButton
      :icon="ChevronLeft"
      aria-label="Previous day"
      :obstacle="day <= earliest ? 'History is kept no further back.' : null"
      @click="choose(addDays(day, -1))"
    />
    <input
      class="input figures"
      type="date"
      aria-label="Day"
      required
      :value="outside ?? day"
      :aria-invalid="outside !== null"
      :min="earliest"
      :max="today"
      @change="pick"
    />
    <ActionButton
      :icon="ChevronRight"
      aria-label="Next day"
      :obstacle="day >= today ? 'This is today.' : null"
      @click="choose(addDays(day, 1))"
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
