<script setup lang="ts">
import type { ImportPreview } from '@common/admin/answers';
import { computed } from 'vue';
import { counted } from '../components/in-words';
import MessageBox from '../components/MessageBox.vue';

/** More than any book holds. A file with more bad rows than this is the wrong file. */
const MOST_LISTED = 6000;

const { preview } = defineProps<{ preview: ImportPreview }>();

const warnings = computed(() =>
  [
    {
      heading: `${counted(preview.badRows.length, 'bad row')} will be left out`,
      lines: preview.badRows.map(({ line, cause }) => `Line ${line}: ${cause}`),
    },
    {
      heading: 'Finesse’s import turns some characters into “?”',
      advice: 'Floorwatch then enters each such contact again, and reports any that stays altered.',
      lines: preview.losses.map(
        ({ line, word, becomes }) => `Line ${line}: ${word} becomes ${becomes}`,
      ),
    },
  ].filter(({ lines }) => lines.length > 0),
);
</script>

<template>
  <MessageBox v-if="preview.obstacle" tone="danger">{{ preview.obstacle }}</MessageBox>
  <MessageBox
    v-for="{ heading, advice, lines } in warnings"
    :key="heading"
    tone="warning"
    :heading="heading"
    :detail="advice"
  >
    <span class="lines" role="group" tabindex="0" :aria-label="heading">{{
      lines.slice(0, MOST_LISTED).join('\n')
    }}</span>
  </MessageBox>
  <MessageBox v-if="preview.notes.length" tone="info">{{ preview.notes.join(' ') }}</MessageBox>
</template>

<style scoped>
.lines {
  display: block;
  max-height: 7em;
  overflow-y: auto;
  font-size: var(--text-compact);
  white-space: pre-line;
}
</style>
