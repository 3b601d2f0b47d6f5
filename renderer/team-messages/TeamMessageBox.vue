<script setup lang="ts">
import type { TeamMessage } from '@common/model/team-message';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { useClock } from '../time/clock';
import { formatTimeOfDay } from '../time/format';

const { message } = defineProps<{ message: TeamMessage }>();
const desk = useDesk();
const requests = useRequests();
const clock = useClock();

const isOwn = computed(() => message.senderId === desk.user?.id);
const key = `team message ${message.id}`;

function remove(command: 'dismissTeamMessage' | 'withdrawTeamMessage', verb: string): void {
  void requests.send({ key, goal: `${verb} the message` }, command, { messageId: message.id });
}
</script>

<template>
  <MessageBox
    tone="info"
    :heading="isOwn ? 'Your team message' : `From ${message.senderName}`"
    :detail="`Until ${formatTimeOfDay(clock.toLocal(message.expiresAt))}`"
    dismissible
    @dismiss="remove('dismissTeamMessage', 'dismiss')"
  >
    {{ message.content }}
    <template v-if="isOwn" #actions>
      <ActionButton
        :obstacle="desk.offline"
        :pending="requests.isPending(key)"
        @click="remove('withdrawTeamMessage', 'withdraw')"
        >Withdraw</ActionButton
      >
    </template>
  </MessageBox>
</template>
