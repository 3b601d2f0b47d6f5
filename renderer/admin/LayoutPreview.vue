<script setup lang="ts">
import { asCallLayout } from '@common/admin/call-layouts';
import type { Values } from '@common/admin/resource';
import { SAMPLE_CALL, variablesOf } from '@common/admin/sample-call';
import type { Dialog } from '@common/model/dialog';
import { computed } from 'vue';
import CallVariables from '../phone/CallVariables.vue';

const SAMPLES = variablesOf(SAMPLE_CALL);
const CALL: Dialog = {
  id: 'preview',
  mediaType: 'Voice',
  mediaId: '',
  state: 'ACTIVE',
  callType: '',
  fromAddress: '',
  toAddress: '',
  dialedNumber: '',
  dnis: '',
  queueName: '',
  wrapUpReasons: [],
  wrapUpReason: '',
  callbackNumber: '',
  secondaryId: '',
  outboundClassification: '',
  callback: null,
  dispositionCode: '',
  variables: [],
  participants: [],
};

const { values } = defineProps<{ values: Values }>();
const layout = computed(() => asCallLayout(values));
const entries = computed(() => [layout.value.header ?? [], ...layout.value.columns].flat());
// A variable that the sample call lacks shows its own name.
const dialog = computed(() => {
  const named = entries.value.map(({ mediaProperty: name }) => ({ name, value: name }));
  return { ...CALL, variables: [...SAMPLES, ...named] };
});
</script>

<template>
  <fieldset disabled aria-label="Preview">
    <p class="caption">Preview, as an agent sees a call</p>
    <CallVariables v-if="entries.length" :dialog="dialog" :layouts="[layout]" writable />
    <p v-else class="muted">Choose a variable below, and it shows here.</p>
  </fieldset>
</template>

<style scoped>
fieldset {
  display: grid;
  gap: 6px;
  padding: 10px 12px;
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
  background: var(--surface-hover);
}

/* Stacked, the columns would fill a small window and hide the form. */
fieldset :deep(.columns) {
  grid-template-columns: repeat(auto-fit, minmax(190px, 1fr));
}

/* Where there is room, it stays in sight of the row that is being edited. */
@media (min-height: 820px) {
  fieldset {
    position: sticky;
    z-index: 2;
    top: 0;
    max-height: 45%;
    overflow-y: auto;
    box-shadow: 0 -16px 0 4px var(--surface);
  }
}
</style>
