<script setup lang="ts">
import type { Agent } from '@common/model/agent';
import { computed } from 'vue';
import { useAgentCall } from '../calls/agent-call';
import CallFacts from '../calls/CallFacts.vue';
import { agentCallParties } from '../calls/party-names';
import { capitalise } from '../components/in-words';
import { useDesk } from '../state/desk';

const { agent } = defineProps<{ agent: Agent }>();
const desk = useDesk();
const call = useAgentCall(() => agent.id);

const parties = computed(() => {
  if (call.value.status !== 'found') return [];
  return agentCallParties([call.value.dialog, ...call.value.others], agent.extension).map(
    ({ relation, names }) => ({ name: capitalise(relation), value: names }),
  );
});

const remark = computed(() => {
  switch (call.value.status) {
    case 'loading':
      return desk.offline ? 'Unknown until the connection is back.' : 'Looking…';
    case 'withheld':
      return 'This server does not show supervisors an agent’s calls.';
    case 'failed':
      return call.value.message;
    default:
      return 'Not on a call.';
  }
});
</script>

<template>
  <section aria-labelledby="current-call">
    <h3 id="current-call" class="caption">Current call</h3>
    <CallFacts v-if="call.status === 'found'" :dialog="call.dialog" :parties="parties" />
    <p v-else class="muted">{{ remark }}</p>
  </section>
</template>

<style scoped>
h3 {
  margin: 4px 0 6px;
}

p {
  font-size: var(--text-compact);
}
</style>
