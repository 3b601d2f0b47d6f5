<script setup lang="ts">
import type { Alert } from '@common/model/alert';
import { Check } from '@lucide/vue';
import { useOwnState } from '../agents/own-state';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import SnoozeMenu from './SnoozeMenu.vue';

defineProps<{ alert: Alert }>();
const own = useOwnState();
</script>

<template>
  <MessageBox tone="warning" heading="Reminder">
    {{ alert.message }}
    <template #actions>
      <ActionButton
        class="primary small"
        :icon="Check"
        :obstacle="own.obstacle"
        :pending="own.pending"
        @click="own.goReady"
        >Go Ready</ActionButton
      >
      <SnoozeMenu :alert="alert">Snooze</SnoozeMenu>
    </template>
  </MessageBox>
</template>
