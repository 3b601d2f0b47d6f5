<script setup lang="ts">
import type { Dialog, Participant } from '@common/model/dialog';
import { Ban, Pause, Phone, PhoneForwarded, PhoneOff, Play, Undo2, Users } from '@lucide/vue';
import { computed, type Component } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { keysFor } from '../shortcuts/shortcuts';
import { useDesk } from '../state/desk';
import { useCallControls, type BarControl } from './controls';

const LOOKS: Record<
  BarControl,
  { label: string; icon: Component; variant?: string; hint?: string }
> = {
  ANSWER: { label: 'Answer', icon: Phone, variant: 'answer' },
  HOLD: { label: 'Hold', icon: Pause },
  RETRIEVE: { label: 'Retrieve', icon: Play },
  DROP: { label: 'End', icon: PhoneOff, variant: 'danger' },
  TRANSFER: {
    label: 'Transfer',
    icon: PhoneForwarded,
    variant: 'primary',
    hint: 'Join the two calls, and leave',
  },
  CONFERENCE: { label: 'Conference', icon: Users, hint: 'Join the two calls, and stay' },
  ACCEPT: { label: 'Accept', icon: Phone, variant: 'answer' },
  REJECT: { label: 'Reject', icon: Undo2, hint: 'Return this customer to the campaign' },
  CLOSE: { label: 'Close', icon: Ban, hint: 'Do not call this customer in this campaign' },
};

const { own, actions } = defineProps<{
  dialog: Dialog;
  own: Participant | undefined;
  /** Actions that follow one another share a button, which so keeps the keyboard's focus. */
  actions: BarControl[];
}>();
const desk = useDesk();
const controls = useCallControls();

const offered = computed(() => actions.find((action) => own?.actions.includes(action)));
</script>

<template>
  <ActionButton
    v-if="offered"
    :class="LOOKS[offered].variant"
    :icon="LOOKS[offered].icon"
    :title="LOOKS[offered].hint ?? keysFor(offered)"
    :obstacle="desk.offline"
    :pending="controls.isPending(dialog, offered)"
    @click="controls.send(dialog, offered)"
  >
    {{ LOOKS[offered].label }}
  </ActionButton>
</template>
