<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ label: string; min: number; max: number; problem?: string }>();
/** Vue gives an empty string for a field that holds no number. */
const value = defineModel<number | ''>({ required: true });
const id = useId();
</script>

<template>
  <div class="labelled">
    <label :for="id">{{ label }}</label>
    <input
      :id="id"
      v-model="value"
      class="input"
      type="number"
      :min="min"
      :max="max"
      :aria-invalid="Boolean(problem) || undefined"
      :aria-describedby="problem && `${id}-problem`"
    />
    <p v-if="problem" :id="`${id}-problem`" class="caption" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
p {
  color: var(--red);
  font-weight: 400;
}
</style>
