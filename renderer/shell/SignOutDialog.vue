<script setup lang="ts">
import { ref } from 'vue';
import { useOwnState } from '../agents/own-state';
import ReasonPicker from '../agents/ReasonPicker.vue';
import { useChannels } from '../channels/channels';
import OpenTasks from '../channels/OpenTasks.vue';
import ActionButton from '../components/ActionButton.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useDesk } from '../state/desk';

const emit = defineEmits<{ close: [] }>();
const desk = useDesk();
const own = useOwnState();
const channels = useChannels();
const reasonId = ref(desk.reasonCodes.LOGOUT[0]?.id);

function signOut(): void {
  void own.signOut(reasonId.value);
  emit('close');
}
</script>

<template>
  <ModalDialog
    heading="Sign out of Finesse?"
    :description="desk.demo ? 'This ends the demo.' : 'You get no calls until you sign in again.'"
    @close="$emit('close')"
  >
    <template v-if="desk.reasonCodes.LOGOUT.length > 0 || desk.tasks.size > 0" #default>
      <OpenTasks :channels="channels.usable" />
      <ReasonPicker
        v-if="desk.reasonCodes.LOGOUT.length > 0"
        v-model="reasonId"
        label="Reason"
        :reasons="desk.reasonCodes.LOGOUT"
      />
    </template>
    <template #actions>
      <ActionButton @click="$emit('close')">Cancel</ActionButton>
      <ActionButton class="primary" :obstacle="own.signOutObstacle" @click="signOut">
        Sign out
      </ActionButton>
    </template>
  </ModalDialog>
</template>
