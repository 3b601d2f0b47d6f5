<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { CalendarClock, CalendarX } from '@lucide/vue';
import { ref } from 'vue';
import { offers } from '../calls/call';
import { useCallControls } from '../calls/controls';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import CallbackDialog from './CallbackDialog.vue';

defineProps<{ dialog: Dialog; extension: string }>();
const desk = useDesk();
const controls = useCallControls();
const scheduling = ref(false);
</script>

<template>
  <template v-if="offers(dialog, extension, 'UPDATE_SCHEDULED_CALLBACK')">
    <ActionButton :icon="CalendarClock" :obstacle="desk.offline" @click="scheduling = true">
      {{ dialog.callback ? 'Change callback…' : 'Schedule callback…' }}
    </ActionButton>
    <CallbackDialog
      v-if="scheduling"
      :dialog="dialog"
      :extension="extension"
      @close="scheduling = false"
    />
  </template>
  <ActionButton
    v-if="offers(dialog, extension, 'CANCEL_SCHEDULED_CALLBACK')"
    :icon="CalendarX"
    :obstacle="desk.offline"
    :pending="controls.isPending(dialog, 'CANCEL_SCHEDULED_CALLBACK')"
    @click="controls.send(dialog, 'CANCEL_SCHEDULED_CALLBACK')"
  >
    Cancel callback
  </ActionButton>
</template>
