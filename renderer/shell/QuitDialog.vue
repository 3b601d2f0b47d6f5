<script setup lang="ts">
import type { Failure } from '@common/failure';
import { ref, shallowRef } from 'vue';
import { useOwnState } from '../agents/own-state';
import ReasonPicker from '../agents/ReasonPicker.vue';
import { useChannels } from '../channels/channels';
import OpenTasks from '../channels/OpenTasks.vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useDesk } from '../state/desk';

const desk = useDesk();
const own = useOwnState();
const channels = useChannels();
const reasonId = ref(desk.reasonCodes.LOGOUT[0]?.id);
const signingOut = ref(false);
const failure = shallowRef<Failure | null>(null);

/** A slow sign-out must not close the window on someone who has since chosen to stay. */
let staying = false;

function stay(): void {
  staying = true;
  void window.floorwatch.run('cancelQuit', {});
}

function quit(): void {
  void window.floorwatch.run('quit', {});
}

async function signOutAndQuit(): Promise<void> {
  signingOut.value = true;
  failure.value = null;
  const result = await window.floorwatch.run('signOut', { reasonId: reasonId.value });
  signingOut.value = false;
  if (!result.ok) failure.value = result.failure;
  else if (!staying) quit();
}
</script>

<template>
  <ModalDialog
    heading="Sign out before you quit?"
    description="If you quit without signing out, Finesse may send you calls for another minute, and then records a lost connection."
    @close="stay"
  >
    <MessageBox v-if="own.onCall" tone="warning" heading="You are on a call">
      It carries on at your phone if you quit, without these controls.
    </MessageBox>
    <OpenTasks :channels="channels.usable" />
    <MessageBox
      v-if="desk.callDrafts.length > 0"
      tone="warning"
      heading="Quitting discards text that Finesse does not have"
    >
      {{ desk.callDrafts.map(({ label, value }) => `${label}: ${value}`).join(' · ') }}
    </MessageBox>
    <ReasonPicker
      v-if="desk.reasonCodes.LOGOUT.length > 0"
      v-model="reasonId"
      label="Sign-out reason"
      :reasons="desk.reasonCodes.LOGOUT"
    />
    <MessageBox v-if="failure" tone="danger" :detail="failure.detail">
      {{ failure.message }}
    </MessageBox>
    <template #actions>
      <ActionButton @click="stay">Stay</ActionButton>
      <ActionButton @click="quit">Quit without signing out</ActionButton>
      <ActionButton
        class="primary"
        :obstacle="own.signOutObstacle"
        :pending="signingOut"
        @click="signOutAndQuit"
      >
        Sign out and quit
      </ActionButton>
    </template>
  </ModalDialog>
</template>
