<script setup lang="ts">
import ActionButton from './ActionButton.vue';
import ModalDialog from './ModalDialog.vue';

defineProps<{ heading: string; description: string; action: string; harmless?: boolean }>();
const emit = defineEmits<{ confirm: []; close: [] }>();

function confirm(): void {
  emit('confirm');
  emit('close');
}
</script>

<template>
  <ModalDialog :heading="heading" :description="description" @close="$emit('close')">
    <template v-if="$slots.default" #default><slot /></template>
    <template #actions>
      <ActionButton @click="$emit('close')">Cancel</ActionButton>
      <ActionButton :class="harmless ? 'primary' : 'danger'" @click="confirm">{{
        action
      }}</ActionButton>
    </template>
  </ModalDialog>
</template>
