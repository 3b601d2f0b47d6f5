<script setup lang="ts">
import type { Dialog, Participant } from '@common/model/dialog';
import { Pause, Phone, PhoneOff, Play } from '@lucide/vue';
import { computed, type Component } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

type Action = 'ANSWER' | 'HOLD' | 'RETRIEVE' | 'DROP';

const LOOKS: Record<Action, { label: string; icon: Component; variant?: string }> = {
  ANSWER: { label: 'Answer', icon: Phone, variant: 'answer' },
  HOLD: { label: 'Hold', icon: Pause },
  RETRIEVE: { label: 'Retrieve', icon: Play },
  DROP: { label: 'End', icon: PhoneOff, variant: 'danger' },
};

const { dialog, own, actions } = defineProps<{
  dialog: Dialog;
  own: Participant | undefined;
  /** Actions that follow one another share a button, which so keeps the keyboard's focus. */
  actions: Action[];
}>();
const desk = useDesk();
const requests = useRequests();

const offered = computed(() => actions.find((action) => own?.actions.includes(action)));
const keyOf = (action: Action): string => `${action} ${dialog.id}`;

function send(action: Action): void {
  const goal = `${LOOKS[action].label.toLowerCase()} the call`;
  void requests.send({ key: keyOf(action), goal }, 'controlCall', { dialogId: dialog.id, action });
}
</script>

<template>
  <ActionButton
    v-if="offered"
    :class="LOOKS[offered].variant"
    :icon="LOOKS[offered].icon"
    :obstacle="desk.offline"
    :pending="requests.isPending(keyOf(offered))"
    @click="send(offered)"
  >
    {{ LOOKS[offered].label }}
  </ActionButton>
</template>
