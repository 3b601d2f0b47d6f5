<script setup lang="ts">
import type { Failure } from '@common/failure';
import { ref, useTemplateRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import FormField from '../sign-in/FormField.vue';

defineProps<{ refusal: Failure }>();
defineEmits<{ close: [] }>();

const password = ref('');
const isPending = ref(false);
const form = useTemplateRef('form');

/** How the try went shows in the state: the dialog closes, or its refusal changes. */
async function submit(): Promise<void> {
  if (!password.value || isPending.value) return;
  isPending.value = true;
  await window.floorwatch.run('renewPassword', { password: password.value });
  isPending.value = false;
  password.value = '';
  form.value?.querySelector('input')?.focus();
}
</script>

<template>
  <ModalDialog
    heading="Enter your password"
    description="If your password has changed, enter the new one to carry on. Calls carry on at the phones meanwhile."
    @close="$emit('close')"
  >
    <form ref="form" @submit.prevent="submit">
      <FormField
        v-model="password"
        label="Password"
        type="password"
        autocomplete="current-password"
      />
      <MessageBox v-if="!isPending" tone="warning" :detail="refusal.detail">
        {{ refusal.message }}
      </MessageBox>
    </form>
    <template #actions>
      <ActionButton @click="$emit('close')">Not now</ActionButton>
      <ActionButton
        class="primary"
        :obstacle="password ? null : 'Enter your password first.'"
        :pending="isPending"
        @click="submit"
      >
        Continue
      </ActionButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
form {
  display: grid;
  gap: var(--gap);
}
</style>
