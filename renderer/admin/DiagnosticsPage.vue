<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import SupportBundleButton from '../settings/SupportBundleButton.vue';
import { useAnswer } from './answer';
import AnswerGate from './AnswerGate.vue';
import NodeCard from './NodeCard.vue';
import PageHeading from './PageHeading.vue';

const nodes = useAnswer('adminDiagnostics', () => ({}));
</script>

<template>
  <PageHeading heading="Diagnostics" about="What each node says of itself.">
    <SupportBundleButton />
    <ActionButton :icon="RefreshCw" :pending="nodes.loading" @click="nodes.reload()">
      Ask again
    </ActionButton>
  </PageHeading>
  <AnswerGate v-slot="{ value }" :answer="nodes" subject="the diagnostics">
    <MessageBox v-if="value[0]?.systemInfo.ok === false" tone="warning">
      The primary node is not answering. Nothing can be changed until it does.
    </MessageBox>
    <div class="nodes" role="group" aria-label="Nodes" tabindex="0">
      <NodeCard v-for="node in value" :key="node.role" :node="node" @trusted="nodes.reload()" />
    </div>
  </AnswerGate>
</template>

<style scoped>
.nodes {
  display: grid;
  flex: 1;
  grid-template-columns: repeat(2, minmax(0, 560px));
  align-items: start;
  gap: var(--gap);
  overflow-y: auto;
}

@media (width < 1000px) {
  .nodes {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
