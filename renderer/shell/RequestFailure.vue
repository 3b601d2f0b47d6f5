<script setup lang="ts">
import { computed } from 'vue';
import MessageBox from '../components/MessageBox.vue';
import type { FailedRequest } from '../state/requests';

const { request } = defineProps<{ request: FailedRequest }>();
defineEmits<{ dismiss: [] }>();

// The request may well have worked, and calling it a failure would invite a second one.
const unconfirmed = computed(() => request.failure.kind === 'unknown-outcome');
</script>

<template>
  <MessageBox
    :tone="unconfirmed ? 'warning' : 'danger'"
    :heading="`${unconfirmed ? 'No answer to the request to' : 'Could not'} ${request.goal}`"
    :detail="request.failure.detail"
    dismissible
    @dismiss="$emit('dismiss')"
  >
    {{ request.failure.message }}
  </MessageBox>
</template>
