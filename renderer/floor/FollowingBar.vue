<script setup lang="ts">
import { fullName } from '@common/model/agent';
import type { Following } from '@common/model/supervision';
import { Repeat, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useSupervision } from './supervision';

const { following } = defineProps<{ following: Following }>();
const desk = useDesk();
const supervision = useSupervision();

const stopped = computed(() => following.status === 'stopped');
const name = computed(() => {
  const agent = desk.agents.get(following.agentId);
  return agent ? fullName(agent) : `agent ${following.agentId}`;
});
</script>

<template>
  <section aria-label="Following" :data-tone="stopped ? 'warning' : 'info'">
    <component :is="stopped ? TriangleAlert : Repeat" />
    <p role="status">
      <strong>{{ stopped ? 'Stopped following' : 'Following' }} {{ name }}.</strong>
      {{ following.why || 'Their next call is monitored too.' }}
    </p>
    <ActionButton class="small" @click="supervision.stopFollowing">{{
      stopped ? 'Dismiss' : 'Stop following'
    }}</ActionButton>
  </section>
</template>

<style scoped>
section {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 5px 16px;
  border-top: 1px solid var(--line);
  background: var(--tone-tint);
  font-size: var(--text-compact);
}

.lucide {
  color: var(--tone);
}

p {
  flex: 1;
}
</style>
