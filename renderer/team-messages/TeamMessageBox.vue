<script setup lang="ts">
import type { TeamMessage } from '@common/model/team-message';
import { computed } from 'vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { useClock } from '../time/clock';
import { formatTimeOfDay } from '../time/format';
import WithdrawButton from './WithdrawButton.vue';

const { message } = defineProps<{ message: TeamMessage }>();
const desk = useDesk();
const requests = useRequests();
const clock = useClock();

const isOwn = computed(() => message.senderId === desk.user?.id);

function dismiss(): void {
  const request = { key: `dismiss ${message.id}`, goal: 'dismiss the message' };
  void requests.send(request, 'dismissTeamMessage', { messageId: message.id });
}
</script>

<template>
  <MessageBox
    tone="info"
    :heading="isOwn ? 'Your team message' : `From ${message.senderName}`"
    :detail="`Until ${formatTimeOfDay(clock.toLocal(message.expiresAt))}`"
    dismissible
    @dismiss="dismiss"
  >
    {{ message.content }}
    <template v-if="isOwn" #actions>
      <WithdrawButton :message="message" />
    </template>
  </MessageBox>
</template>
