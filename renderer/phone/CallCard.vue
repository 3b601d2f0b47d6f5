<script setup lang="ts">
import type { User } from '@common/model/agent';
import { participantAt, type Dialog, type DialogAction } from '@common/model/dialog';
import { isWrappingUp } from '@common/wrap-up';
import { computed } from 'vue';
import { failureCause, filledVariables, offers, phaseOf } from '../calls/call';
import CallPhasePill from '../calls/CallPhasePill.vue';
import { ownCallParties } from '../calls/party-names';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import CallbackButtons from './CallbackButtons.vue';
import CallVariables from './CallVariables.vue';
import ReclassifyMenu from './ReclassifyMenu.vue';
import WrapUpReason from './WrapUpReason.vue';

// What is known and recorded about a call. What happens on the line is the call bar's business.
const { dialog, user } = defineProps<{ dialog: Dialog; user: User }>();
defineEmits<{ scheduleCallback: [] }>();
const desk = useDesk();

const can = (action: DialogAction): boolean => offers(dialog, user.extension, action);
const phase = computed(() => phaseOf(dialog, user.extension));
const parties = computed(() => ownCallParties(dialog, user.extension) || 'Unknown number');
const isOutgoing = computed(() => dialog.fromAddress === user.extension);
const isConsultation = computed(() => isOutgoing.value && dialog.callType === 'CONSULT');

const takesWrapUpReason = computed(() => {
  const mode = isOutgoing.value ? user.wrapUp.onOutgoing : user.wrapUp.onIncoming;
  const applies = mode !== 'NOT_ALLOWED' && mode !== '' && desk.wrapUpReasons.length > 0;
  // During wrap-up, the reason is asked for beside the countdown.
  return applies && can('UPDATE_CALL_DATA') && !isWrappingUp(user);
});
// A consultation only repeats the variables of the call on hold.
const showsVariables = computed(() =>
  isConsultation.value
    ? desk.dialogs.size === 1
    : filledVariables(dialog).length > 0 || can('UPDATE_CALL_DATA'),
);
</script>

<template>
  <article class="card" :aria-label="`Details of the call with ${parties}`">
    <header>
      <h2 class="title figures truncate">{{ parties }}</h2>
      <span class="muted truncate">{{ isConsultation ? 'Consultation' : dialog.queueName }}</span>
      <CallPhasePill class="phase" :phase="phase" />
    </header>
    <MessageBox v-if="phase === 'failed'" tone="danger">
      The call failed: {{ failureCause(participantAt(dialog, user.extension)) }}. End it to free
      your line.
    </MessageBox>
    <CallVariables
      v-else-if="showsVariables"
      :dialog="dialog"
      :writable="can('UPDATE_CALL_DATA')"
    />
    <p v-if="dialog.callbackNumber" class="figures">
      The customer’s number is <strong>{{ dialog.callbackNumber }}</strong>.
    </p>
    <p v-if="dialog.callback" class="figures">
      Callback on <strong>{{ dialog.callback.time.replace('T', ' at ') }}</strong>, the customer’s
      time<template v-if="dialog.callback.number">, to {{ dialog.callback.number }}</template
      >.
    </p>
    <div class="buttons">
      <WrapUpReason v-if="takesWrapUpReason" :dialog="dialog" />
      <CallbackButtons
        :dialog="dialog"
        :extension="user.extension"
        @schedule="$emit('scheduleCallback')"
      />
      <ReclassifyMenu v-if="can('RECLASSIFY')" :dialog="dialog" />
    </div>
  </article>
</template>

<style scoped>
article {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  padding: 14px 16px;
}

header {
  display: flex;
  align-items: baseline;
  gap: 10px;
}

.phase {
  align-self: center;
  margin-left: auto;
}

.buttons:not(:has(*)) {
  display: none;
}
</style>
