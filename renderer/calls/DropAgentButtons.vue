<script setup lang="ts">
import { fullName, type Agent } from '@common/model/agent';
import type { Dialog } from '@common/model/dialog';
import { UserMinus } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { othersOnCall } from './call';

const { dialog, extension } = defineProps<{ dialog: Dialog; extension: string }>();
const desk = useDesk();
const requests = useRequests();

// Finesse drops signed-in agents only, never the caller.
const agents = computed(() =>
  othersOnCall(dialog, extension).flatMap((address) => desk.agentAt(address) ?? []),
);
const keyOf = (agent: Agent): string => `drop ${agent.id} ${dialog.id}`;

function drop(agent: Agent): void {
  const request = { key: keyOf(agent), goal: `drop ${fullName(agent)} from the call` };
  void requests.send(request, 'dropParticipant', { dialogId: dialog.id, address: agent.extension });
}
</script>

<template>
  <ActionButton
    v-for="agent in agents"
    :key="agent.id"
    :icon="UserMinus"
    :obstacle="desk.offline"
    :pending="requests.isPending(keyOf(agent))"
    @click="drop(agent)"
  >
    Drop <span class="truncate" :title="fullName(agent)">{{ fullName(agent) }}</span>
  </ActionButton>
</template>

<style scoped>
span {
  max-width: 18ch;
}
</style>
