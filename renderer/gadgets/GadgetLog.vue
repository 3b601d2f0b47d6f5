<script setup lang="ts">
import type { Result } from '@common/failure';
import type { GadgetLogLine } from '@common/model/gadget';
import { shallowRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { formatTimeOfDay } from '../time/format';

const { gadgetId } = defineProps<{ gadgetId: string; title: string }>();
defineEmits<{ close: [] }>();

const log = shallowRef<Result<GadgetLogLine[]>>();
void window.floorwatch.run('readGadgetLog', { gadgetId }).then((result) => (log.value = result));
</script>

<template>
  <ModalDialog
    wide
    :heading="`Log of ${title}`"
    description="Its latest lines, errors and refused requests, newest first. None of this is saved."
    @close="$emit('close')"
  >
    <p v-if="log && !log.ok">{{ log.failure.message }}</p>
    <p v-else-if="log?.value.length === 0" class="muted">Nothing has been logged.</p>
    <ol v-else-if="log" tabindex="0" aria-label="Lines">
      <li v-for="({ at, text }, index) in log.value.toReversed()" :key="index">
        <span class="muted figures">{{ formatTimeOfDay(at) }}</span>{{ text }}
      </li>
    </ol>
    <template #actions><ActionButton @click="$emit('close')">Close</ActionButton></template>
  </ModalDialog>
</template>

<style scoped>
ol {
  margin: 0;
  padding: 0;
  font-size: var(--text-compact);
}

li {
  display: flex;
  gap: var(--gap);
  padding: 3px 0;
  overflow-wrap: anywhere;
}

span {
  flex: none;
}
</style>
