<script setup lang="ts">
import { textOf, type Values } from '@common/admin/resource';
import type { Failure } from '@common/failure';
import { Download } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useDesk } from '../state/desk';
import { useAdminSession } from './session';

// Says how a saved desktop layout reaches agents, and exports it for where Finesse does not send it.
const { stored, changes } = defineProps<{
  /** The default layout or a team, as Finesse has it. */
  stored: Values;
  changes: Values;
}>();
const desk = useDesk();
const session = useAdminSession();
const failure = shallowRef<Failure | null>(null);

const isDelivered = computed(() => desk.demo !== null || desk.gadgets?.layout.source === 'team');
const isUnsaved = computed(() => 'layoutxml' in changes || 'useDefault' in changes);

async function exportLayout(): Promise<void> {
  const input = { team: textOf(stored, 'name'), xml: textOf(stored, 'layoutxml') };
  const result = await window.floorwatch.run('exportLayout', input);
  failure.value = result.ok ? null : result.failure;
}
</script>

<template>
  <MessageBox :tone="failure ? 'danger' : 'info'" :detail="failure?.message">
    <template v-if="isDelivered">
      Agents get a saved layout at their next sign-in{{ desk.demo ? ' to the demo' : '' }}.
      {{ desk.demo ? 'A real Finesse may not send it, and agents then need it as a file.' : '' }}
    </template>
    <template v-else>
      Saving changes Cisco’s desktop, but
      {{ session.current?.isRecent ? 'Finesse is not known to' : 'this Finesse does not' }}
      send the layout to agents who use Floorwatch. After each change, export it, and have them
      choose the file under Settings › Gadgets.
    </template>
    <template #actions>
      <ActionButton
        :icon="Download"
        :obstacle="isUnsaved ? 'Save the layout first.' : null"
        @click="exportLayout"
      >
        Export the layout…
      </ActionButton>
    </template>
  </MessageBox>
</template>
