<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { CalendarClock, CalendarX } from '@lucide/vue';
import { offers } from '../calls/call';
import { useCallControls } from '../calls/controls';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';

defineProps<{ dialog: Dialog; extension: string }>();
defineEmits<{ schedule: [] }>();
const desk = useDesk();
const controls = useCallControls();
</script>

<template>
  <ActionButton
    v-if="offers(dialog, extension, 'UPDATE_SCHEDULED_CALLBACK')"
    :icon="CalendarClock"
    :obstacle="desk.offline"
    @click="$emit('schedule')"
  >
    {{ dialog.callback ? 'Change callback…' : 'Schedule callback…' }}
  </ActionButton>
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
