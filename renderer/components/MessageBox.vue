<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert } from '@lucide/vue';
import CloseButton from './CloseButton.vue';

const ICONS = { info: Info, warning: TriangleAlert, danger: CircleAlert };

defineProps<{
  tone: keyof typeof ICONS;
  heading?: string;
  /** Small print, such as Finesse's own code. */
  detail?: string;
  dismissible?: boolean;
}>();
defineEmits<{ dismiss: [] }>();
</script>

<template>
  <div class="message" :data-tone="tone" :role="tone === 'info' ? 'status' : 'alert'">
    <component :is="ICONS[tone]" class="icon" />
    <div class="body">
      <strong v-if="heading">{{ heading }}</strong>
      <p><slot /></p>
      <p v-if="detail" class="caption">{{ detail }}</p>
      <div v-if="$slots.actions" class="actions"><slot name="actions" /></div>
    </div>
    <CloseButton v-if="dismissible" class="dismiss" label="Dismiss" @click="$emit('dismiss')" />
  </div>
</template>

<style scoped>
.message {
  display: flex;
  align-items: flex-start;
  gap: 9px;
  padding: 10px 12px;
  border: 1px solid;
  border-color: color-mix(in srgb, var(--tone) 30%, var(--surface));
  border-radius: var(--radius-large);
  background: var(--tone-tint);
}

.icon {
  margin-top: 2px;
  color: var(--tone);
}

.body {
  display: grid;
  flex: 1;
  gap: 2px;
  overflow-wrap: anywhere;
}

.actions {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  margin-top: 6px;
}

.dismiss {
  margin: -3px -5px 0 0;
}
</style>
