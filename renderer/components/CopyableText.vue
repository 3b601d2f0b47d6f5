<script setup lang="ts">
import { Check, Copy } from '@lucide/vue';
import { refAutoReset } from '@vueuse/core';
import { useTemplateRef } from 'vue';
import ActionButton from './ActionButton.vue';

defineProps<{ label: string; text: string }>();
const box = useTemplateRef('box');
const isCopied = refAutoReset(false, 3_000);

// Copying a selection needs no clipboard permission, and leaves the text selected if it fails.
function copy(): void {
  box.value?.select();
  isCopied.value = document.execCommand('copy');
}
</script>

<template>
  <div class="copyable">
    <textarea ref="box" class="input" readonly :aria-label="label" :value="text" />
    <ActionButton :icon="isCopied ? Check : Copy" @click="copy">
      {{ isCopied ? 'Copied' : 'Copy' }}
    </ActionButton>
  </div>
</template>

<style scoped>
.copyable {
  display: grid;
  justify-items: start;
  gap: 8px;
  width: 100%;
}

textarea.input {
  max-height: 9lh;
  padding: 6px 10px;
  background: var(--surface);
  color: var(--text);
  font: inherit;
  resize: none;
  field-sizing: content;
}
</style>
