<script setup lang="ts" generic="View extends { hiddenColumns: string[] }">
import { Check, Columns3 } from '@lucide/vue';
import { DropdownMenu as Menu } from 'reka-ui/namespaced';
import { toggled } from './toggled';

defineProps<{ columns: { id: string; label: string }[] }>();
const view = defineModel<View>({ required: true });

function toggle(id: string): void {
  view.value = { ...view.value, hiddenColumns: toggled(view.value.hiddenColumns, id) };
}
</script>

<template>
  <Menu.Root :modal="false">
    <Menu.Trigger class="button quiet" aria-label="Columns" title="Choose the columns"
      ><Columns3
    /></Menu.Trigger>
    <Menu.Portal>
      <Menu.Content class="floating menu" align="end" :side-offset="6" :collision-padding="8">
        <Menu.CheckboxItem
          v-for="{ id, label } in columns"
          :key="id"
          class="menu-item"
          :model-value="!view.hiddenColumns.includes(id)"
          @select.prevent="toggle(id)"
        >
          <Check class="tick" />{{ label }}
        </Menu.CheckboxItem>
      </Menu.Content>
    </Menu.Portal>
  </Menu.Root>
</template>
