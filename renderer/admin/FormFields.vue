<script setup lang="ts">
import type { Problem } from '@common/admin/checks';
import { applicable, rowsOf, textOf, type Field, type Values } from '@common/admin/resource';
import FieldInput from './FieldInput.vue';
import FieldPicks from './FieldPicks.vue';
import FieldRows from './FieldRows.vue';

const { problems } = defineProps<{ fields: Field[]; values: Values; problems: Problem[] }>();
defineEmits<{ change: [changes: Values] }>();

const problemAt = (place: string): Problem | undefined => problems.find(({ at }) => at === place);
</script>

<template>
  <div class="fields">
    <template v-for="field in applicable(fields, values)" :key="field.key">
      <FieldRows
        v-if="field.type === 'rows'"
        :field="field"
        :problem-at="problemAt"
        :model-value="rowsOf(values, field.key)"
        @update:model-value="$emit('change', { [field.key]: $event })"
      />
      <FieldPicks
        v-else-if="field.type === 'picks'"
        :field="field"
        :problem="problemAt(field.key)?.message"
        :model-value="rowsOf(values, field.key)"
        @update:model-value="$emit('change', { [field.key]: $event })"
      />
      <FieldInput
        v-else-if="field.type !== 'hidden'"
        :class="{ narrow: field.narrow }"
        :field="field"
        :problem="problemAt(field.key)"
        :model-value="textOf(values, field.key)"
        @update:model-value="$emit('change', { [field.key]: $event })"
      />
    </template>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 14px var(--gap);
}

.fields > :not(.narrow) {
  grid-column: 1 / -1;
}

/* Or it reads as part of the group above. */
.fields > fieldset + .flag {
  padding-top: 10px;
  border-top: 1px solid var(--line);
}
</style>
