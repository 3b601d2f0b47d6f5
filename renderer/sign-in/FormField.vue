<script setup lang="ts">
import { useId } from 'vue';

defineOptions({ inheritAttrs: false });
defineProps<{
  label: string;
  /** The form's failure is about this field. */
  invalid?: boolean;
  /** What is wrong with the text, shown beneath it. */
  problem?: string;
}>();
const value = defineModel<string>({ required: true });
const id = useId();
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <input
      :id="id"
      v-model="value"
      class="input"
      spellcheck="false"
      autocapitalize="off"
      :aria-invalid="invalid || Boolean(problem) || undefined"
      :aria-describedby="problem ? `${id}-problem` : invalid ? 'sign-in-failure' : undefined"
      :data-problem="problem && ''"
      v-bind="$attrs"
    />
    <p v-if="problem" :id="`${id}-problem`" class="caption problem" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  align-content: start;
  gap: 4px;
}

.problem {
  color: var(--red);
}

label {
  font-weight: 500;
}
</style>
