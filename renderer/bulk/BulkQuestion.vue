<script setup lang="ts">
import { fullName } from '@common/model/agent';
import { hasCall, type SettableState } from '@common/model/supervision';
import { ref } from 'vue';
import ConfirmDialog from '../components/ConfirmDialog.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { useTicks } from './ticks';
import { describeBulk, listNames } from './wording';

const MOST_NAMED = 8;

const { state } = defineProps<{ state: SettableState }>();
const desk = useDesk();
const requests = useRequests();
const ticks = useTicks();

// Read once: the question must not change while it is being answered.
const agentIds = [...ticks.ids];
const agents = agentIds.flatMap((id) => desk.agents.get(id) ?? []);
const onCalls = agents.filter(hasCall).length;
const afterCalls = ref(true);

async function start(): Promise<void> {
  const request = { key: 'bulk', goal: 'start the bulk action' };
  const input = { agentIds, state, afterCalls: afterCalls.value };
  if (await requests.send(request, 'startBulk', input)) ticks.clearAsDone(agentIds);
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
    <p>{{ listNames(agents.map(fullName), MOST_NAMED) }}</p>
    <MessageBox v-if="onCalls > 0" tone="warning">
      {{ onCalls }} of them {{ onCalls === 1 ? 'is' : 'are' }} on a call at the moment.
    </MessageBox>
    <div v-if="state === 'NOT_READY'">
      <label class="choice">
        <input v-model="afterCalls" type="checkbox" />Set those on calls Not ready as each call ends
      </label>
      <p class="caption">
        {{
          afterCalls
            ? 'This can cut their wrap-up short. It goes on until you stop it or sign out.'
            : 'Those on calls are left as they are, and stay ticked.'
        }}
      </p>
    </div>
  </ConfirmDialog>
</template>
