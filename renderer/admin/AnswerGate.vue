<script setup lang="ts" generic="Value">
import { CircleAlert } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import EmptyState from '../components/EmptyState.vue';
import type { Answer } from './answer';
import LoadingState from './LoadingState.vue';

defineProps<{ answer: Answer<Value>; subject: string }>();
</script>

<template>
  <slot v-if="answer.result?.ok" :value="answer.result.value" />
  <EmptyState
    v-else-if="answer.result"
    tone="danger"
    :icon="CircleAlert"
    :heading="`Could not load ${subject}`"
    :detail="answer.result.failure.detail"
  >
    {{ answer.result.failure.message }}
    <template #actions>
      <ActionButton :pending="answer.loading" @click="answer.reload()">Try again</ActionButton>
    </template>
  </EmptyState>
  <LoadingState v-else />
</template>
