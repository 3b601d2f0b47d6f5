<script setup lang="ts">
import type { TeamMessage } from '@common/model/team-message';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const { message } = defineProps<{ message: TeamMessage }>();
const desk = useDesk();
const requests = useRequests();
const request = computed(() => ({ key: `withdraw ${message.id}`, goal: 'withdraw the message' }));
</script>

<template>
  <ActionButton
    :obstacle="desk.offline"
    :pending="requests.isPending(request.key)"
    @click="requests.send(request, 'withdrawTeamMessage', { messageId: message.id })"
  >
    Withdraw
  </ActionButton>
</template>
