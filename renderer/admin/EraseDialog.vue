<script setup lang="ts">
import type { Erasure } from '@common/admin/answers';
import ConfirmDialog from '../components/ConfirmDialog.vue';
import CodeInput from './CodeInput.vue';

defineProps<{ erasures: Erasure[] }>();
defineEmits<{ confirm: []; close: [] }>();
</script>

<template>
  <ConfirmDialog
    heading="Saving will erase something"
    description="It cannot be undone."
    action="Erase and save"
    @confirm="$emit('confirm')"
    @close="$emit('close')"
  >
    <template v-for="{ message, text } in erasures" :key="message">
      <p>{{ message }}</p>
      <CodeInput v-if="text" :model-value="text" readonly aria-label="The text that is erased" />
    </template>
  </ConfirmDialog>
</template>
