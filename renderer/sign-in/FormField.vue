<script setup lang="ts">
import { useId } from 'vue';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; invalid?: boolean }>();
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
      :aria-invalid="invalid || undefined"
      :aria-describedby="invalid ? 'sign-in-failure' : undefined"
      v-bind="$attrs"
    />
  </div>
</template>

<style scoped>
.field {
  display: grid;
  gap: 4px;
}

label {
  font-weight: 500;
}
</style>
