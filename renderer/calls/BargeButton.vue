<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { Mic } from '@lucide/vue';
import { computed } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';
import { bargeObstacle } from './call';

const { monitor } = defineProps<{ monitor: Dialog; extension: string }>();
const desk = useDesk();
const requests = useRequests();
const key = computed(() => `barge ${monitor.id}`);

function barge(): void {
  void requests.send({ key: key.value, goal: 'barge in' }, 'barge', { dialogId: monitor.id });
}
</script>

<template>
  <ActionButton
    :icon="Mic"
    :obstacle="desk.offline ?? bargeObstacle(monitor, extension)"
    :pending="requests.isPending(key)"
    @click="barge"
  >
    Barge in
  </ActionButton>
</template>
