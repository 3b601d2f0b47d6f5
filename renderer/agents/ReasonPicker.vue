<script setup lang="ts">
import type { ReasonCode } from '@common/model/agent';

defineProps<{ label: string; reasons: ReasonCode[] }>();
const reasonId = defineModel<string>();
</script>

<template>
  <label class="labelled">
    {{ label }}
    <select v-model="reasonId" class="input">
      <option v-for="reason in reasons" :key="reason.id" :value="reason.id">
        {{ reason.label }}
      </option>
    </select>
  </label>
</template>
