<script setup lang="ts">
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const { agentId } = defineProps<{ agentId: string }>();
const desk = useDesk();
const requests = useRequests();

function cancel(): void {
  const request = { key: `cancel bulk ${agentId}`, goal: 'cancel the change of state' };
  void requests.send(request, 'cancelBulkFor', { agentId });
}
</script>

<template>
  <MessageBox v-if="desk.bulkResults.get(agentId)?.outcome === 'waiting'" tone="info">
    Will be set Not ready when this call ends.
    <template #actions><ActionButton class="small" @click="cancel">Cancel</ActionButton></template>
  </MessageBox>
</template>
