<script setup lang="ts">
import { ref, watch } from 'vue';

defineProps<{ label: string; placeholder: string }>();
const lines = defineModel<string[]>({ required: true });
/** Kept apart from the lines, so that a blank line or a space can be typed. */
const text = ref(lines.value.join('\n'));
watch(text, (typed) => {
  lines.value = typed
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
});
</script>

<template>
  <label class="labelled"
    >{{ label }}, one a line
    <textarea v-model="text" class="input" rows="2" spellcheck="false" :placeholder="placeholder" />
  </label>
</template>

<style scoped>
textarea.input {
  padding: 7px 10px;
  color: inherit;
  font: inherit;
  font-weight: 400;
  resize: vertical;
}
</style>
