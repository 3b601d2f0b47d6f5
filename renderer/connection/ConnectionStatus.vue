<script setup lang="ts">
import { CircleCheck, TriangleAlert, Unplug } from '@lucide/vue';
import { computed } from 'vue';
import BusyIcon from '../components/BusyIcon.vue';
import { useDesk } from '../state/desk';
import { HEALTH_PHRASES } from './wording';

const desk = useDesk();

const link = computed(() => {
  const { status, active } = desk.connection;
  if (desk.isHostSilent) return { tone: 'danger', icon: Unplug, label: 'Not responding' };
  if (status === 'online' && active) {
    const [name, url] = [`Node ${active.name}`, active.url];
    const warning = { tone: 'warning', icon: TriangleAlert, url };
    if (active.health === 'rate-limited') return { ...warning, label: `${name}: limited` };
    if (desk.updatesAreRead) return { ...warning, label: `${name}: updates are delayed` };
    return { tone: 'good', icon: CircleCheck, label: name, url };
  }
  return status === 'waiting'
    ? { tone: 'danger', icon: Unplug, label: 'Offline', url: undefined }
    : { tone: 'warning', icon: BusyIcon, label: 'Reconnecting', url: undefined };
});

const standby = computed(() => (desk.isHostSilent ? null : desk.connection.standby));
const standbyAiling = computed(
  () => standby.value !== null && !['in-service', 'unknown'].includes(standby.value.health),
);
</script>

<template>
  <p class="status" role="status" aria-live="polite" aria-label="Connection">
    <span class="link" :data-tone="link.tone" :title="link.url">
      <component :is="link.icon" />{{ link.label }}
    </span>
    <span
      v-if="standby"
      class="standby"
      :data-tone="standbyAiling ? 'warning' : 'neutral'"
      :title="standby.url"
    >
      <TriangleAlert v-if="standbyAiling" />
      <span class="truncate">standby {{ standby.name }} {{ HEALTH_PHRASES[standby.health] }}</span>
    </span>
  </p>
</template>

<style scoped>
.status,
.link,
.standby {
  display: flex;
  align-items: center;
  gap: 5px;
  min-width: 0;
  color: var(--tone);
}

.status {
  gap: 10px;
}

.link {
  flex: none;
  font-size: var(--text-compact);
  font-weight: 600;
}

.standby {
  font-size: var(--text-small);
}
</style>
