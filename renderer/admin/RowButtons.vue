<script setup lang="ts">
import type { Row } from '@common/admin/resource';
import { ArrowDown, ArrowUp, X } from '@lucide/vue';
import { nextTick, useTemplateRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';

const { index } = defineProps<{ index: number; name: string }>();
const rows = defineModel<Row[]>({ required: true });
const root = useTemplateRef('root');

/** The focus follows the row, so that the same key moves it on. */
async function move(step: -1 | 1): Promise<void> {
  const list = root.value?.closest('fieldset');
  const to = index + step;
  rows.value = rows.value
    .toSpliced(index, 1)
    .toSpliced(to, 0, ...rows.value.slice(index, index + 1));
  await nextTick();
  list?.querySelectorAll<HTMLElement>(`[data-step="${step}"]`)[to]?.focus();
}

async function remove(): Promise<void> {
  const list = root.value?.closest('fieldset');
  rows.value = rows.value.toSpliced(index, 1);
  await nextTick();
  list?.querySelector<HTMLElement>('.add button')?.focus();
}
</script>

<template>
  <div ref="root" class="row-buttons">
    <ActionButton
      class="quiet small"
      data-step="-1"
      :icon="ArrowUp"
      :aria-label="`Move ${name} up`"
      :obstacle="index === 0 ? 'It is already first.' : null"
      @click="move(-1)"
    />
    <ActionButton
      class="quiet small"
      data-step="1"
      :icon="ArrowDown"
      :aria-label="`Move ${name} down`"
      :obstacle="index === rows.length - 1 ? 'It is already last.' : null"
      @click="move(1)"
    />
    <ActionButton class="quiet small" :icon="X" :aria-label="`Remove ${name}`" @click="remove" />
  </div>
</template>

<style scoped>
.row-buttons {
  display: flex;
  flex: none;
}

.row-buttons :deep(.button) {
  width: 24px;
  padding: 0;
}
</style>
