<script setup lang="ts">
import type { Outage } from '@common/model/connection';
import { KeyRound, RefreshCw, Unplug } from '@lucide/vue';
import { ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { useClock, useOlderThan } from '../time/clock';
import ElapsedTime from '../time/ElapsedTime.vue';
import { formatTimeOfDay } from '../time/format';
import ConnectionBanner from './ConnectionBanner.vue';
import PasswordDialog from './PasswordDialog.vue';
import { describeLoss, describeRecovery } from './wording';

const { outage } = defineProps<{ outage: Outage }>();
const desk = useDesk();
const requests = useRequests();
const clock = useClock();

const overdue = useOlderThan(0, () => outage.signOutNotBefore);
const leaving = ref(false);
const isPasswordPutOff = ref(false);

function retry(): void {
  void requests.send({ key: 'retry', goal: 'reconnect' }, 'retryNow', {});
}

function leave(): void {
  void requests.send({ key: 'leave', goal: 'leave' }, 'disconnect', {});
}
</script>

<template>
  <ConnectionBanner
    label="Outage"
    :tone="desk.connection.status === 'waiting' ? 'danger' : 'warning'"
    :icon="Unplug"
    :heading="`${describeLoss(outage.loss, desk.connection)} ${describeRecovery(desk.connection)}`"
  >
    What you see is stale: <ElapsedTime :since="outage.since" /> old. Calls carry on at the phones.
    <template v-if="outage.signOutNotBefore !== null">
      {{ overdue ? 'Finesse may have signed you out since' : 'Finesse may sign you out from' }}
      {{ formatTimeOfDay(clock.toLocal(outage.signOutNotBefore)) }}.
    </template>
    <template #actions>
      <ActionButton
        v-if="desk.connection.passwordRefusal"
        :icon="KeyRound"
        @click="isPasswordPutOff = false"
      >
        Enter password…
      </ActionButton>
      <ActionButton
        v-else-if="outage.loss !== 'credentials'"
        :icon="RefreshCw"
        :pending="requests.isPending('retry')"
        @click="retry"
      >
        Try now
      </ActionButton>
      <ActionButton @click="leaving = true">Leave…</ActionButton>
    </template>
  </ConnectionBanner>
  <PasswordDialog
    v-if="desk.connection.passwordRefusal && !isPasswordPutOff"
    :refusal="desk.connection.passwordRefusal"
    @close="isPasswordPutOff = true"
  />
  <ModalDialog
    v-if="leaving"
    heading="Leave without signing out?"
    description="Floorwatch stops trying and returns to the sign-in form. It cannot sign you out while Finesse is out of reach."
    @close="leaving = false"
  >
    <template #actions>
      <ActionButton @click="leaving = false">Keep waiting</ActionButton>
      <ActionButton class="danger" :pending="requests.isPending('leave')" @click="leave">
        Leave
      </ActionButton>
    </template>
  </ModalDialog>
</template>
