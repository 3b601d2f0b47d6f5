<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { Tag } from '@lucide/vue';
import { computed } from 'vue';
import { useCallData } from '../calls/call-data';
import ChoiceMenu from '../components/ChoiceMenu.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const { dialog } = defineProps<{ dialog: Dialog }>();
const desk = useDesk();
const requests = useRequests();
const callData = useCallData();

const reasons = computed(() => desk.wrapUpReasons.map((label) => ({ id: label, label })));
const key = computed(() => `wrap-up reason ${dialog.id}`);

function choose(wrapUpReason?: string): void {
  const request = { key: key.value, goal: 'save the wrap-up reason' };
  void callData.save(request, { dialogId: dialog.id, wrapUpReason });
}
</script>

<template>
  <ChoiceMenu
    :icon="Tag"
    :choices="reasons"
    :obstacle="desk.offline"
    :pending="requests.isPending(key)"
    @choose="choose"
  >
    <span class="label truncate"
      >Wrap-up reason{{ dialog.wrapUpReason && `: ${dialog.wrapUpReason}` }}</span
    >
  </ChoiceMenu>
</template>

<style scoped>
.label {
  max-width: min(360px, 58vw);
}
</style>
