<script setup lang="ts">
import type { Problem } from '@common/admin/checks';
import {
  applicable,
  blankRow,
  textOf,
  withCell,
  type Row,
  type RowsField,
} from '@common/admin/resource';
import { Plus } from '@lucide/vue';
import { nextTick, useTemplateRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import FieldGroup from './FieldGroup.vue';
import FieldInput from './FieldInput.vue';
import RowButtons from './RowButtons.vue';

const { field } = defineProps<{
  field: RowsField;
  problemAt: (place: string) => Problem | undefined;
}>();
const rows = defineModel<Row[]>({ required: true });
const list = useTemplateRef('list');

async function add(): Promise<void> {
  rows.value = [...rows.value, blankRow(field.fields)];
  await nextTick();
  list.value?.lastElementChild?.querySelector('input')?.focus();
}
</script>

<template>
  <FieldGroup :label="field.label" :hint="field.hint" :problem="problemAt(field.key)?.message">
    <div v-show="rows.length" ref="list" class="rows">
      <div
        v-for="(row, index) in rows"
        :key="index"
        class="row"
        role="group"
        :aria-label="`Row ${index + 1}`"
      >
        <div class="cells">
          <template v-for="cell in applicable(field.fields, row)" :key="cell.key">
            <FieldInput
              v-if="cell.type !== 'hidden'"
              :class="{ wide: !cell.narrow }"
              :field="cell"
              :hides-label="index > 0 && cell.narrow"
              :problem="problemAt(`${field.key}.${index}.${cell.key}`)"
              :model-value="textOf(row, cell.key)"
              @update:model-value="
                rows = rows.with(index, withCell(field.fields, row, cell.key, $event))
              "
            />
          </template>
        </div>
        <RowButtons v-model="rows" class="tools" :index="index" :name="`row ${index + 1}`" />
      </div>
    </div>
    <div class="add">
      <ActionButton
        class="small"
        :icon="Plus"
        :obstacle="rows.length >= field.most ? `There can be ${field.most} at most.` : null"
        @click="add"
        >Add a {{ field.noun }}</ActionButton
      >
    </div>
  </FieldGroup>
</template>

<style scoped>
.rows {
  display: grid;
  gap: 6px;
  font-size: var(--text-compact);
}

.row {
  display: flex;
  align-items: flex-start;
  gap: 4px;
}

.cells {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: 6px;
  min-width: 0;
}

.cells > * {
  flex: 3 1 0;
  min-width: 0;
}

.cells > :has(select) {
  flex: 2 1 24px;
}

.cells > .flag {
  flex: none;
}

.cells > .wide {
  flex-basis: 100%;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  column-gap: 8px;
  margin-bottom: 6px;
}

.wide > :deep(p) {
  grid-column: 2;
}

.cells :deep(.name) {
  height: 18px;
  color: var(--text-muted);
  font-weight: 400;
}

.cells :deep(select) {
  padding: 0 0 0 4px;
}

/* Level with the fields, which in the first row are under their labels. */
.tools,
.flag {
  margin-top: 4px;
}

.row:first-child :is(.tools, .flag) {
  margin-top: 26px;
}
</style>
