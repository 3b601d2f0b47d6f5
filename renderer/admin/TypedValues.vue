<script setup lang="ts">
import { isInput, rowsOf, textOf, type Field, type Values } from '@common/admin/resource';
import { computed } from 'vue';
import CodeInput from './CodeInput.vue';
import FieldGroup from './FieldGroup.vue';

// Shown when the item cannot be read, as after a colleague deletes it, so that the text can be copied.
const { fields, changes } = defineProps<{ fields: Field[]; changes: Values }>();

function linesOf(field: Field): string[] {
  if (field.type === 'picks' || field.type === 'secret' || !(field.key in changes)) return [];
  if (isInput(field)) return [`${field.label}: ${textOf(changes, field.key)}`];
  return rowsOf(changes, field.key).map(
    (row) => `${field.label}: ${field.fields.flatMap(({ key }) => row[key] || []).join(', ')}`,
  );
}

const text = computed(() => fields.flatMap(linesOf).join('\n'));
</script>

<template>
  <FieldGroup v-if="text" label="What you typed">
    <CodeInput :model-value="text" readonly aria-label="Your unsaved changes" />
  </FieldGroup>
</template>
