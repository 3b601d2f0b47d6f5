<script setup lang="ts">
import { takesPrefix } from '@common/outside-line';
import type { PhoneNumber } from '@common/phone-number';
import { Pencil } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';

// Says exactly what would be dialled. It keeps its height, so that the list below does not move.
defineProps<{ target: PhoneNumber | null; dialled: PhoneNumber | null; editable: boolean }>();
defineEmits<{ edit: []; togglePrefix: [] }>();
const desk = useDesk();
</script>

<template>
  <div class="target">
    <p class="caption figures" role="status">
      <template v-if="dialled">
        Dials <strong>{{ dialled.number }}</strong>
        <template v-if="dialled.extension">, then offers ext. {{ dialled.extension }}</template>
      </template>
    </p>
    <label v-if="target && takesPrefix(target.number, desk.dialling)" class="choice caption">
      <input
        type="checkbox"
        :checked="dialled?.number !== target.number"
        @change="$emit('togglePrefix')"
      />Prefix {{ desk.dialling.outsidePrefix }}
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
