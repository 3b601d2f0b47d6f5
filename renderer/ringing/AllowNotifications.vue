<script setup lang="ts">
import { Bell } from '@lucide/vue';
import { ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';

// Electron grants this from the start. A browser asks the user, and only after a click.
const permission = ref(Notification.permission);

async function ask(): Promise<void> {
  permission.value = await Notification.requestPermission();
}
</script>

<template>
  <ActionButton
    v-if="permission !== 'granted'"
    class="small"
    :icon="Bell"
    :obstacle="
      permission === 'denied'
        ? 'Your browser blocks them. Allow them in its settings for this site.'
        : null
    "
    @click="ask"
  >
    Allow notifications
  </ActionButton>
</template>
