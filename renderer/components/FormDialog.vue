<script setup lang="ts">
import ActionButton from './ActionButton.vue';
import ModalDialog from './ModalDialog.vue';

// Closes as it submits: progress and any failure then show where the action began.
const { obstacle } = defineProps<{
  heading: string;
  description: string;
  action: string;
  obstacle: string | null;
}>();
const emit = defineEmits<{ submit: []; close: [] }>();

function submit(): void {
  if (obstacle) return;
  emit('submit');
  emit('close');
}
</script>

<template>
  <ModalDialog :heading="heading" :description="description" @close="$emit('close')">
    <div class="fields" @keydown.enter.prevent="submit"><slot /></div>
    <template #actions>
      <ActionButton @click="$emit('close')">Cancel</ActionButton>
      <ActionButton class="primary" :obstacle="obstacle" @click="submit">{{ action }}</ActionButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  gap: var(--gap);
}
</style>
