<script setup lang="ts">
import type { Alert } from '@common/model/alert';
import { URGENCY_ICONS } from './wording';

// Marks a figure while its agent or queue has an alert.
defineProps<{ alert: Alert | undefined }>();
</script>

<template>
  <span v-if="alert" class="alarm" :data-tone="alert.urgency" :title="alert.message">
    <component
      :is="URGENCY_ICONS[alert.urgency]"
      role="img"
      :aria-label="alert.message"
      :stroke-width="2.5"
    />
    <slot />
  </span>
  <slot v-else />
</template>

<style scoped>
.alarm {
  display: inline-flex;
  align-items: baseline;
  gap: 4px;
  color: var(--tone);
  font-weight: 600;
}

.lucide {
  align-self: center;
  font-size: var(--text-small);
}
</style>
