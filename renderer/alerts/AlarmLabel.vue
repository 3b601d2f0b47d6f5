<script setup lang="ts">
import type { Alert } from '@common/model/alert';
import { KIND_LABELS, URGENCY_ICONS } from './wording';

defineProps<{ alert: Alert | undefined }>();
</script>

<template>
  <strong v-if="alert" :data-tone="alert.urgency" :title="alert.message">
    <component :is="URGENCY_ICONS[alert.urgency]" :stroke-width="2.5" />{{
      KIND_LABELS[alert.kind]
    }}
  </strong>
</template>

<style scoped>
strong {
  color: var(--tone);
  white-space: nowrap;
}

.lucide {
  width: 1em;
  height: 1em;
  margin-right: 0.3em;
  vertical-align: -0.14em;
}
</style>
