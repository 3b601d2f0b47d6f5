<script setup lang="ts">
import type { User } from '@common/model/agent';
import StateLine from '../agents/StateLine.vue';
import StateButtons from './StateButtons.vue';

defineProps<{ user: User }>();
</script>

<template>
  <section class="card" aria-label="Your state">
    <h2>
      {{ user.state === 'READY' ? 'Waiting for a call' : `Hello, ${user.firstName || user.id}` }}
    </h2>
    <p class="muted">
      {{
        user.state === 'READY'
          ? 'The next one rings on your phone and appears here.'
          : 'Go Ready to take calls from your queues.'
      }}
    </p>
    <StateLine class="state" :agent="user" />
    <StateButtons />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: 1 0 auto;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 2px;
  padding: 24px;
  text-align: center;
}

h2 {
  font-size: var(--text-figure);
  letter-spacing: -0.02em;
}

.state {
  display: grid;
  justify-items: center;
  margin: 16px 0;
}
</style>
