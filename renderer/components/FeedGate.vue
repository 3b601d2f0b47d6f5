<script setup lang="ts">
import type { Feed } from '@common/state';
import { CircleAlert } from '@lucide/vue';
import BusyIcon from './BusyIcon.vue';
import EmptyState from './EmptyState.vue';
import MessageBox from './MessageBox.vue';

// Shows whatever data there is, however the last load fared, and otherwise says why there is none.
defineProps<{ feed: Feed; subject: string; hasData: boolean }>();
</script>

<template>
  <template v-if="hasData">
    <MessageBox
      v-if="feed.status === 'failed'"
      tone="warning"
      :heading="`Some ${subject} ${feed.missingIds ? 'are missing' : 'may be missing or out of date'}`"
      :detail="feed.failure.detail"
    >
      {{ feed.failure.message }}
    </MessageBox>
    <slot />
  </template>
  <div v-else class="card placeholder">
    <EmptyState
      v-if="feed.status === 'loading'"
      :icon="BusyIcon"
      :heading="`Loading your ${subject}…`"
    />
    <EmptyState
      v-else-if="feed.status === 'failed'"
      tone="danger"
      :icon="CircleAlert"
      :heading="`Could not load your ${subject}`"
      :detail="feed.failure.detail"
    >
      {{ feed.failure.message }}
    </EmptyState>
    <slot v-else name="empty" />
  </div>
</template>

<style scoped>
.placeholder {
  display: flex;
  flex: 1;
}
</style>
