<script setup lang="ts">
import type { Dialog } from '@common/model/dialog';
import type { CallLayout } from '@common/model/phone';
import { computed } from 'vue';
import { arrangementOf } from '../calls/call-layout';
import LastKnownNote from '../calls/LastKnownNote.vue';
import { useDesk } from '../state/desk';
import CallVariable from './CallVariable.vue';

const { dialog, layouts } = defineProps<{
  dialog: Dialog;
  writable: boolean;
  /** In place of the user's own. */
  layouts?: CallLayout[];
}>();
const desk = useDesk();
const layout = computed(() => arrangementOf(dialog, layouts ?? desk.layouts));
</script>

<template>
  <div class="variables">
    <CallVariable
      v-if="layout.header"
      :key="layout.header.mediaProperty"
      class="headline"
      :dialog="dialog"
      :entry="layout.header"
      :writable="writable"
    />
    <div class="columns">
      <div v-for="(column, index) in layout.columns" :key="index" class="variables">
        <CallVariable
          v-for="entry in column"
          :key="entry.mediaProperty"
          :dialog="dialog"
          :entry="entry"
          :writable="writable"
        />
      </div>
    </div>
    <LastKnownNote v-if="dialog.variablesAreLastKnown" />
  </div>
</template>

<style scoped>
.variables {
  display: grid;
  align-content: start;
  gap: 8px;
}

.columns {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(230px, 1fr));
  gap: 8px 24px;
}

.headline :deep(:is(.value, textarea.input)) {
  font-size: var(--text-title);
  font-weight: 600;
}
</style>
