<script setup lang="ts">
import { isMonitor, type Dialog } from '@common/model/dialog';
import { CircleDot } from '@lucide/vue';
import { computed, ref } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import TonePill from '../components/TonePill.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { listeningObstacle, phaseOf } from './call';

const { dialog, extension } = defineProps<{ dialog: Dialog; extension: string }>();
const desk = useDesk();
const requests = useRequests();
const key = computed(() => `record ${dialog.id}`);
const obstacle = computed(() => {
  if (isMonitor(dialog)) return listeningObstacle(dialog, extension);
  return phaseOf(dialog, extension) === 'held' ? 'Retrieve the call first.' : null;
});

// A dialog does not say that it is being recorded: the command's success is all there is to go by.
const recording = ref(false);

async function record(): Promise<void> {
  const request = { key: key.value, goal: 'start recording' };
  recording.value = await requests.send(request, 'startRecording', { dialogId: dialog.id });
}
</script>

<template>
  <TonePill v-if="recording" class="recording" tone="danger" :icon="CircleDot">Recording</TonePill>
  <ActionButton
    v-else
    :icon="CircleDot"
    :obstacle="desk.offline ?? obstacle"
    :pending="requests.isPending(key)"
    @click="record"
  >
    Record
  </ActionButton>
</template>

<style scoped>
.recording {
  align-self: center;
}
</style>
