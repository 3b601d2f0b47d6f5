<script setup lang="ts">
import { CLASSIFICATIONS, type Dialog } from '@common/model/dialog';
import { Shapes } from '@lucide/vue';
import { computed } from 'vue';
import ChoiceMenu from '../components/ChoiceMenu.vue';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

type Classification = (typeof CLASSIFICATIONS)[number];

const LABELS: Record<Classification, string> = {
  VOICE: 'A person answered',
  FAX: 'Fax',
  ANS_MACHINE: 'Answering machine',
  INVALID: 'Invalid number',
  DO_NOT_CALL: 'Do not call',
  BUSY: 'Busy',
};
const CHOICES = CLASSIFICATIONS.map((id) => ({ id, label: LABELS[id] }));

const { dialog } = defineProps<{ dialog: Dialog }>();
const desk = useDesk();
const requests = useRequests();
const key = computed(() => `reclassify ${dialog.id}`);

function reclassify(classification?: Classification): void {
  if (!classification) return;
  const request = { key: key.value, goal: 'reclassify the call' };
  void requests.send(request, 'reclassify', { dialogId: dialog.id, classification });
}
</script>

<template>
  <ChoiceMenu
    :icon="Shapes"
    :choices="CHOICES"
    :obstacle="desk.offline"
    :pending="requests.isPending(key)"
    @choose="reclassify"
  >
    Reclassify
  </ChoiceMenu>
</template>
