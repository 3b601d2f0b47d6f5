<script setup lang="ts">
import type { Component } from 'vue';
import type { Tone } from './tone';

const { tone = 'neutral' } = defineProps<{
  icon: Component;
  heading: string;
  tone?: Tone;
  detail?: string;
}>();
</script>

<template>
  <div class="empty" :data-tone="tone" role="status">
    <span class="badge"><component :is="icon" /></span>
    <h2 class="title">{{ heading }}</h2>
    <p v-if="$slots.default" class="muted"><slot /></p>
    <p v-if="detail" class="caption">{{ detail }}</p>
    <div v-if="$slots.actions" class="actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 4px;
  max-width: 460px;
  margin: auto;
  padding: 24px;
  text-align: center;
}

.badge {
  display: grid;
  width: 44px;
  height: 44px;
  margin-bottom: 8px;
  border-radius: 50%;
  background: var(--tone-tint);
  color: var(--tone);
  font-size: var(--text-title);
  place-items: center;
}

.actions {
  display: flex;
  gap: 8px;
  margin-top: 12px;
}
</style>
