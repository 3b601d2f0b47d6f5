<script setup lang="ts">
import type { Channel } from '@common/model/channel';
import { LogOut } from '@lucide/vue';
import { shallowRef } from 'vue';
import ChoiceMenu from '../components/ChoiceMenu.vue';
import ConfirmDialog from '../components/ConfirmDialog.vue';
import { useDesk } from '../state/desk';
import { useChannels } from './channels';
import OpenTasks from './OpenTasks.vue';

// Takes a reason for leaving these channels, and asks first if they have tasks.
const props = defineProps<{ channels: Channel[]; obstacle: string | null; pending: boolean }>();
const emit = defineEmits<{ signOut: [reasonId?: string] }>();
const desk = useDesk();
const { tasksIn } = useChannels();
const question = shallowRef<{ reasonId?: string } | null>(null);

function choose(reasonId?: string): void {
  if (props.channels.flatMap(tasksIn).length > 0) question.value = { reasonId };
  else emit('signOut', reasonId);
}
</script>

<template>
  <ChoiceMenu
    :icon="LogOut"
    :choices="desk.reasonCodes.LOGOUT"
    :obstacle="obstacle"
    :pending="pending"
    @choose="choose"
  >
    <slot />
  </ChoiceMenu>
  <ConfirmDialog
    v-if="question"
    heading="Sign out with tasks open?"
    description="To finish them first without getting more, choose Stop new tasks."
    action="Sign out"
    @confirm="emit('signOut', question.reasonId)"
    @close="question = null"
  >
    <OpenTasks :channels="channels" />
  </ConfirmDialog>
</template>
