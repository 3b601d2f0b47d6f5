<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import { Tag } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { useCallData } from '../calls/call-data';
import ChoiceMenu from '../components/ChoiceMenu.vue';
import { toggled } from '../components/toggled';
import { useDesk } from '../state/desk';

const { dialog } = defineProps<{ dialog: Dialog }>();
const desk = useDesk();
const callData = useCallData();

const reasons = computed(() => desk.wrapUpReasons.map((label) => ({ id: label, label })));
/** The reasons last asked for, until Finesse answers. A quick second tick builds on them. */
const asked = shallowRef<string[] | null>(null);
const chosen = computed(() => asked.value ?? dialog.wrapUpReasons);
let savesSinceIdle = 0;

async function choose(label?: string): Promise<void> {
  if (!label) return;
  const wrapUpReasons = desk.severalWrapUpReasons ? toggled(chosen.value, label) : [label];
  savesSinceIdle = asked.value ? savesSinceIdle + 1 : 0;
  asked.value = wrapUpReasons;
  const key = `wrap-up reason ${dialog.id} ${savesSinceIdle}`;
  await callData.save(
    { key, goal: 'save the wrap-up reason' },
    { dialogId: dialog.id, wrapUpReasons },
  );
  if (asked.value === wrapUpReasons) asked.value = null;
}
</script>

<template>
  <ChoiceMenu
    :icon="Tag"
    :choices="reasons"
    :ticked="desk.severalWrapUpReasons ? chosen : undefined"
    :obstacle="desk.offline"
    :pending="asked !== null"
    @choose="choose"
  >
    <span
      class="label truncate"
      :class="{ several: desk.severalWrapUpReasons }"
      :title="dialog.wrapUpReason"
      >Wrap-up {{ desk.severalWrapUpReasons ? 'reasons' : 'reason'
      }}{{ dialog.wrapUpReason && `: ${dialog.wrapUpReason}` }}</span
    >
  </ChoiceMenu>
</template>

<style scoped>
.label {
  max-width: min(360px, 58vw);
}

/* The menu stays open, and would move under the pointer if its button grew with each tick. */
.several {
  width: 240px;
  text-align: left;
}
</style>
