<script setup lang="ts">
import { OLD_FIGURES_MS } from '@common/model/queue';
import { Clock } from '@lucide/vue';
import { useOlderThan } from '../time/clock';
import ElapsedTime from '../time/ElapsedTime.vue';

const { updatedAt } = defineProps<{ updatedAt: number }>();
const old = useOlderThan(OLD_FIGURES_MS, () => updatedAt);
</script>

<template>
  <span class="age" :class="{ old }">
    <Clock v-if="old" />
    <span><ElapsedTime :since="updatedAt" /> {{ old ? 'unchanged' : 'ago' }}</span>
  </span>
</template>

<style scoped>
.age {
  display: inline-flex;
  align-items: center;
  gap: 4px;
  color: var(--text-muted);
  font-size: var(--text-small);
  white-space: nowrap;
}

.old {
  color: var(--amber);
  font-weight: 600;
}
</style>
