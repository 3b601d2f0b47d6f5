<script setup lang="ts">
import type { ReasonCode } from '@common/model/agent';

defineProps<{ label: string; reasons: ReasonCode[] }>();
const reasonId = defineModel<string>();
</script>

<template>
  <label>
    {{ label }}
    <select v-model="reasonId" class="input">
      <option v-for="reason in reasons" :key="reason.id" :value="reason.id">
        {{ reason.label }}
      </option>
    </select>
  </label>
</template>

<style scoped>
label {
  display: grid;
  gap: 4px;
  font-weight: 500;
}

select {
  font-weight: 400;
}
</style>
