<script setup lang="ts">
import { Send } from '@lucide/vue';
import { ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import SettingsSection from './SettingsSection.vue';
import SupportBundleButton from './SupportBundleButton.vue';

const SEND = { key: 'send log', goal: 'send the log' };

const desk = useDesk();
const requests = useRequests();
const sent = ref(false);

async function sendLog(): Promise<void> {
  sent.value = false;
  sent.value = await requests.send(SEND, 'sendLog', {});
}
</script>

<template>
  <SettingsSection heading="Support">
    <p class="caption">
      The log records connections, your own state and failed requests. It holds no password and no
      call variable. The bundle adds versions and settings.
    </p>
    <div class="buttons">
      <ActionButton
        :icon="Send"
        :obstacle="desk.offline"
        :pending="requests.isPending(SEND.key)"
        @click="sendLog"
        >Send log to Finesse</ActionButton
      >
      <SupportBundleButton />
      <span class="caption" role="status">{{ sent ? 'The log was sent.' : '' }}</span>
    </div>
  </SettingsSection>
</template>
