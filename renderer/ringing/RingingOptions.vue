<script setup lang="ts">
import { Bell } from '@lucide/vue';
import { computed, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const desk = useDesk();
const requests = useRequests();

const ring = computed({
  get: () => desk.preferences.ring,
  set: (ring) =>
    requests.send({ key: 'ring', goal: 'save the setting' }, 'setPreferences', { ring }),
});

// Electron grants this from the start. A browser asks the user, and only after a click.
const permission = ref(Notification.permission);

async function ask(): Promise<void> {
  permission.value = await Notification.requestPermission();
}
</script>

<template>
  <label class="choice"><input v-model="ring" type="checkbox" />Ring on this computer</label>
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
