<script setup lang="ts">
import type { HeldPop } from '@common/model/workflow-log';
import { ExternalLink } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useRequests } from '../state/requests';

const { pop } = defineProps<{ pop: HeldPop }>();
const requests = useRequests();

function answer(command: 'openHeldPop' | 'dismissHeldPop', goal: string): void {
  void requests.send({ key: `pop ${pop.id}`, goal }, command, { popId: pop.id });
}
</script>

<template>
  <MessageBox
    tone="warning"
    :heading="`“${pop.source}” did not open its page`"
    :detail="pop.url"
    dismissible
    @dismiss="answer('dismissHeldPop', 'dismiss the page')"
  >
    {{ pop.why }}
    <template #actions>
      <ActionButton :icon="ExternalLink" @click="answer('openHeldPop', 'open the page')">
        Open the page
      </ActionButton>
    </template>
  </MessageBox>
</template>
