<script setup lang="ts">
import { needsPrefix } from '@common/outside-line';
import type { PhoneNumber } from '@common/phone-number';
import { Pencil } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { asDialled } from './dialling';

// Says exactly what would be dialled. It keeps its height, so that the list below does not move.
defineProps<{ target: PhoneNumber | null; editable: boolean }>();
defineEmits<{ edit: [] }>();
const withPrefix = defineModel<boolean>('withPrefix', { required: true });
const desk = useDesk();
</script>

<template>
  <div class="target">
    <p class="caption figures" role="status">
      <template v-if="target">
        Dials <strong>{{ asDialled(target, withPrefix).number }}</strong>
        <template v-if="target.extension">, then offers ext. {{ target.extension }}</template>
      </template>
    </p>
    <label v-if="target && needsPrefix(target.number, desk.dialling)" class="choice caption">
      <input v-model="withPrefix" type="checkbox" />Prefix {{ desk.dialling.outsidePrefix }}
    </label>
    <ActionButton v-if="editable" class="small quiet" :icon="Pencil" @click="$emit('edit')">
      Edit
    </ActionButton>
  </div>
</template>

<style scoped>
.target {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  min-height: 30px;
  margin: -4px 0;
}

p {
  flex: 1;
  line-height: 1.2;
  overflow-wrap: anywhere;
}

label {
  gap: 4px;
}
</style>
