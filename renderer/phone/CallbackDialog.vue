<script setup lang="ts">
import { clockAt, customerOffset, whyNotCallbackTime } from '@common/callback-time';
import { otherParty, type Dialog } from '@common/model/dialog';
import { whyNotDirectNumber } from '@common/phone-number';
import { computed, ref, useId, watchEffect } from 'vue';
import { offers } from '../calls/call';
import CopyableText from '../components/CopyableText.vue';
import FormDialog from '../components/FormDialog.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { useClock } from '../time/clock';

const TOO_LATE = 'The call is over, so Finesse can no longer schedule this.';

/** `dialog` is the call as it was when this opened, since the form outlasts it. */
const { dialog, extension } = defineProps<{ dialog: Dialog; extension: string }>();
const emit = defineEmits<{ close: [] }>();
const desk = useDesk();
const requests = useRequests();
const clock = useClock();
const id = useId();

const { callback } = desk.openForms;
const kept = callback?.dialog.id === dialog.id ? callback : undefined;
const time = ref(kept?.time ?? dialog.callback?.time ?? '');
const number = ref(
  kept?.number ??
    (dialog.callback?.number || dialog.callbackNumber || otherParty(dialog, extension)),
);
const form = computed(() => ({ dialogId: dialog.id, time: time.value, number: number.value }));
watchEffect(() => void window.floorwatch.run('keepCallbackForm', { form: form.value }));

const wanted = computed(() =>
  [number.value, time.value.replace('T', ' at ')].filter(Boolean).join(' on '),
);

const isTooLate = computed(() => {
  const call = desk.dialogs.get(dialog.id);
  return !call || !offers(call, extension, 'UPDATE_SCHEDULED_CALLBACK');
});
const timeProblem = computed(() => whyNotCallbackTime(time.value, dialog, clock.now));
const isTimeWrong = computed(() => time.value !== '' && timeProblem.value !== null);
const numberProblem = computed(() => whyNotDirectNumber(number.value));
const obstacle = computed(() =>
  isTooLate.value ? TOO_LATE : (desk.offline ?? timeProblem.value ?? numberProblem.value),
);

const offset = customerOffset(dialog);
const customerClock = computed(() => {
  if (offset === null) return 'The dialler does not give the customer’s time zone.';
  const now = new Date(`${clockAt(clock.now, offset)}Z`);
  const shown = now.toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
    timeZone: 'UTC',
  });
  const zone = `UTC${offset < 0 ? '−' : '+'}${clockAt(0, Math.abs(offset)).slice(-5)}`;
  return `For the customer it is now ${shown} (${zone}).`;
});

function schedule(): void {
  // The form has closed by the time of a refusal, so the refusal repeats what was typed.
  const request = {
    key: `callback ${dialog.id}`,
    goal: `schedule the callback to ${wanted.value}`,
  };
  void requests.send(request, 'scheduleCallback', form.value);
}

function close(): void {
  void window.floorwatch.run('keepCallbackForm', {});
  emit('close');
}
</script>

<template>
  <FormDialog
    heading="Call back later"
    description="Give the time on the customer’s clock, which may differ from yours."
    action="Schedule"
    :obstacle="obstacle"
    :restored="kept !== undefined"
    @submit="schedule"
    @close="close"
  >
    <div class="field">
      <label class="labelled"
        >Date and time<input
          v-model="time"
          class="input"
          type="datetime-local"
          :min="offset === null ? undefined : `${clockAt(clock.now, offset).slice(0, 10)}T00:00`"
          max="9999-12-31T23:59"
          :aria-invalid="isTimeWrong"
          :aria-describedby="`${id}-time`"
      /></label>
      <p :id="`${id}-time`" class="caption figures">
        <span v-if="isTimeWrong" class="problem">{{ timeProblem }}</span>
        {{ customerClock }}
      </p>
    </div>
    <div class="field">
      <label class="labelled"
        >Number<input
          v-model="number"
          class="input"
          type="tel"
          maxlength="256"
          :aria-invalid="numberProblem !== null"
          :aria-describedby="`${id}-number`"
      /></label>
      <p :id="`${id}-number`" class="caption problem">{{ numberProblem }}</p>
    </div>
    <MessageBox v-if="isTooLate" tone="warning" @keydown.enter.stop>
      {{ TOO_LATE }}
      <template #actions><CopyableText label="Unsaved callback" :text="wanted" /></template>
    </MessageBox>
  </FormDialog>
</template>

<style scoped>
.field {
  display: grid;
  gap: 4px;
}

.problem {
  color: var(--red);
}
</style>
