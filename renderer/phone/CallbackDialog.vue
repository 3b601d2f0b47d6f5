<script setup lang="ts">
import { otherParty, type Dialog } from '@common/model/dialog';
import { dialable, whyNotDialable } from '@common/phone-number';
import { computed, ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const { dialog, extension } = defineProps<{ dialog: Dialog; extension: string }>();
const desk = useDesk();
const requests = useRequests();

const time = ref(dialog.callback?.time ?? '');
const number = ref(
  dialog.callback?.number || dialog.callbackNumber || otherParty(dialog, extension),
);
const obstacle = computed(
  () =>
    desk.offline ??
    (time.value ? whyNotDialable(dialable(number.value)) : 'Choose a date and time.'),
);

function schedule(): void {
  const request = { key: `callback ${dialog.id}`, goal: 'schedule the callback' };
  void requests.send(request, 'scheduleCallback', {
    dialogId: dialog.id,
    time: time.value,
    number: number.value,
  });
}
</script>

<template>
  <FormDialog
    heading="Call back later"
    description="Give the time on the customer’s clock, which may differ from yours."
    action="Schedule"
    :obstacle="obstacle"
    @submit="schedule"
  >
    <label class="labelled"
      >Date and time<input
        v-model="time"
        class="input"
        type="datetime-local"
        max="9999-12-31T23:59"
    /></label>
    <label class="labelled">Number<input v-model="number" class="input" type="tel" /></label>
  </FormDialog>
</template>
