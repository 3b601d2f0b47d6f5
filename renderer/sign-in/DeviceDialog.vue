<script setup lang="ts">
import type { Failure } from '@common/failure';
import { ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import FormField from './FormField.vue';

const { failure } = defineProps<{ failure: Failure }>();
defineEmits<{ choose: [deviceId: string] }>();
const deviceId = ref(failure.devices?.[0]?.id ?? '');
</script>

<template>
  <FormDialog
    heading="Choose your phone"
    :description="failure.message"
    action="Sign in"
    :obstacle="deviceId.trim() ? null : 'Enter the phone’s device name.'"
    @submit="$emit('choose', deviceId.trim())"
  >
    <div v-if="failure.devices" class="devices" role="radiogroup" aria-label="Phone">
      <label v-for="{ id, typeName } in failure.devices" :key="id" class="choice card">
        <input v-model="deviceId" type="radio" name="device" :value="id" />
        <strong>{{ typeName || 'Phone' }}</strong>
        <span class="muted truncate">{{ id }}</span>
      </label>
    </div>
    <template v-else>
      <FormField v-model="deviceId" label="Device name" />
      <p class="caption">
        Finesse did not list the phones. A desk phone shows its name, which starts with SEP, in its
        settings.
      </p>
    </template>
  </FormDialog>
</template>

<style scoped>
.devices {
  display: grid;
  gap: 8px;
}

label.card {
  padding: 10px 12px;
}

label:has(:checked) {
  border-color: var(--accent);
  background: var(--surface-selected);
}
</style>
