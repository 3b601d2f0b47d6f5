<script setup lang="ts">
import { fullName } from '@common/model/agent';
import type { SettableState } from '@common/model/supervision';
import { countByGroup } from '../agents/states';
import ConfirmDialog from '../components/ConfirmDialog.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { useTicks } from './ticks';
import { describeBulk } from './wording';

const MOST_NAMED = 8;

const { state } = defineProps<{ state: SettableState }>();
const desk = useDesk();
const requests = useRequests();
const ticks = useTicks();

// Read once: the question must not change while it is being answered.
const agentIds = [...ticks.ids];
const agents = agentIds.flatMap((id) => desk.agents.get(id) ?? []);
const { reserved, talking, hold } = countByGroup(agents);
const onCalls = reserved + talking + hold;
const names = agents.slice(0, MOST_NAMED).map(fullName);
if (agents.length > MOST_NAMED) names.push(`${agents.length - MOST_NAMED} more`);

async function start(): Promise<void> {
  const request = { key: 'bulk', goal: 'start the bulk action' };
  if (await requests.send(request, 'startBulk', { agentIds, state })) ticks.clear();
}
</script>

<template>
  <ConfirmDialog
    :heading="`${describeBulk(state, agentIds.length)}?`"
    :description="
      state === 'LOGOUT'
        ? 'They get no more calls until they sign in again, which you cannot do for them.'
        : 'Those who are already so, or signed out, are skipped.'
    "
    :action="describeBulk(state, agentIds.length)"
    :harmless="state !== 'LOGOUT'"
    @confirm="start"
  >
    <p>{{ new Intl.ListFormat('en-GB').format(names) }}</p>
    <MessageBox v-if="onCalls > 0" tone="warning">
      {{ onCalls }} of them {{ onCalls === 1 ? 'is' : 'are' }} on a call at the moment.
    </MessageBox>
  </ConfirmDialog>
</template>
