<script setup lang="ts">
import { KeyRound } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import SettingsSection from './SettingsSection.vue';

const LOGIN = { key: 'start at login', goal: 'change what starts at login' };
const FORGET = { key: 'forget password', goal: 'forget the password' };

const desk = useDesk();
const requests = useRequests();

async function setStartsAtLogin({ target }: Event): Promise<void> {
  const box = target as HTMLInputElement;
  await requests.send(LOGIN, 'setStartsAtLogin', { enabled: box.checked });
  // The system has the last word.
  box.checked = desk.workstation.startsAtLogin === true;
}
</script>

<template>
  <SettingsSection
    v-if="desk.workstation.startsAtLogin !== null || desk.workstation.rememberedAccount"
    heading="This computer"
  >
    <label v-if="desk.workstation.startsAtLogin !== null" class="choice">
      <input type="checkbox" :checked="desk.workstation.startsAtLogin" @change="setStartsAtLogin" />
      Start Floorwatch when I log in
    </label>
    <div v-if="desk.workstation.rememberedAccount" class="buttons">
      <ActionButton
        :icon="KeyRound"
        :pending="requests.isPending(FORGET.key)"
        @click="requests.send(FORGET, 'forgetPassword', {})"
        >Forget the password of {{ desk.workstation.rememberedAccount.id }}</ActionButton
      >
    </div>
  </SettingsSection>
</template>
