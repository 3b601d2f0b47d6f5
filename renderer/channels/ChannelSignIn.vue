<script setup lang="ts">
import type { Channel, ChannelSettings } from '@common/model/channel';
import { LogIn } from '@lucide/vue';
import { reactive } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useChannels } from './channels';

const MOST_TASKS = 10;

const { channel } = defineProps<{ channel: Channel }>();
const desk = useDesk();
const channels = useChannels();

const settings = reactive<ChannelSettings>({
  maxDialogLimit: Math.min(Math.max(channel.maxDialogLimit, 1), MOST_TASKS),
  interruptAction: channel.interruptAction,
  dialogLogoutAction: channel.dialogLogoutAction,
});
</script>

<template>
  <div class="settings">
    <label class="labelled">
      Tasks at once
      <select v-model="settings.maxDialogLimit" class="input">
        <option v-for="count in MOST_TASKS" :key="count" :value="count">{{ count }}</option>
      </select>
    </label>
    <label v-if="channel.interruptible" class="labelled">
      When a call comes
      <select v-model="settings.interruptAction" class="input">
        <option value="ACCEPT">Interrupt my tasks</option>
        <option value="IGNORE">Keep my tasks going</option>
      </select>
    </label>
    <label class="labelled">
      When I sign out
      <select v-model="settings.dialogLogoutAction" class="input">
        <option value="CLOSE">Close my tasks</option>
        <option value="TRANSFER">Transfer my tasks</option>
      </select>
    </label>
    <ActionButton
      class="primary"
      :icon="LogIn"
      :obstacle="desk.offline"
      :pending="channels.isPending(channel, 'LOGIN')"
      @click="channels.signIn(channel, settings)"
    >
      Sign in
    </ActionButton>
  </div>
</template>

<style scoped>
.settings {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-end;
  gap: var(--gap);
}

label {
  font-size: var(--text-compact);
}

.input {
  min-height: 32px;
}
</style>
