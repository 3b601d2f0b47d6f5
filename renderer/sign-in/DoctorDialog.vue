<script setup lang="ts">
import type { Result } from '@common/failure';
import type { NodeReport } from '@common/model/doctor';
import { onMounted, shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import BusyIcon from '../components/BusyIcon.vue';
import EmptyState from '../components/EmptyState.vue';
import MessageBox from '../components/MessageBox.vue';
import ModalDialog from '../components/ModalDialog.vue';
import NodeChecklist from './NodeChecklist.vue';
import type { Credentials } from './sign-in';

const { credentials } = defineProps<{ credentials: Credentials }>();
defineEmits<{ close: [] }>();
const result = shallowRef<Result<NodeReport[]> | null>(null);

// There is no "check again": a wrong password would count towards the lockout each time.
onMounted(async () => {
  result.value = await window.floorwatch.run('runDoctor', { ...credentials });
});
</script>

<template>
  <ModalDialog
    wide
    heading="Connection check"
    description="Each step of connecting, in order. The first that fails is the one to fix."
    @close="$emit('close')"
  >
    <EmptyState v-if="!result" :icon="BusyIcon" heading="Checking…" />
    <div v-else-if="result.ok" class="nodes">
      <NodeChecklist v-for="report in result.value" :key="report.url" :report="report" />
    </div>
    <MessageBox v-else tone="danger" :detail="result.failure.detail">
      {{ result.failure.message }}
    </MessageBox>
    <template #actions>
      <ActionButton @click="$emit('close')">Close</ActionButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.nodes {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
  gap: var(--gap);
}
</style>
