<script setup lang="ts">
import { byteLengthOf, byteLimitOf, whyNotWritable } from '@common/call-data';
import type { Dialog } from '@common/model/dialog';
import type { LayoutEntry } from '@common/model/phone';
import { computed, nextTick, ref, useId } from 'vue';
import { useCallData } from '../calls/call-data';
import { valueIn } from '../calls/call-layout';
import { useDesk } from '../state/desk';
import { useRequests } from '../state/requests';

const { dialog, entry, writable } = defineProps<{
  dialog: Dialog;
  entry: LayoutEntry;
  writable: boolean;
}>();
const desk = useDesk();
const requests = useRequests();
const callData = useCallData();
const id = useId();

const stored = computed(() => valueIn(dialog, entry));
const limit = computed(() => byteLimitOf(entry.mediaProperty));
const editable = computed(() => writable && limit.value !== null && entry.uiEditable !== false);

/** What the user has typed and Finesse does not yet have. No event touches it. */
const draft = ref<string | null>(null);
const text = computed({
  get: () => draft.value ?? stored.value,
  set: (typed) => (draft.value = typed),
});
const variable = computed(() => ({ name: entry.mediaProperty, value: text.value }));
const problem = computed(() =>
  draft.value === null ? null : whyNotWritable(variable.value, desk.platform),
);
const key = computed(() => `save ${entry.mediaProperty} ${dialog.id}`);

const status = computed(() => {
  const size = `${byteLengthOf(variable.value, desk.platform)} of ${limit.value} bytes`;
  if (requests.isPending(key.value)) return 'Saving…';
  return draft.value === null ? size : `Not saved · ${size}`;
});

async function save(): Promise<void> {
  if (draft.value === stored.value) draft.value = null;
  if (draft.value === null || problem.value || !editable.value) return;
  if (requests.isPending(key.value)) {
    // What was typed since the last save follows it.
    if (await callData.allSaved()) await nextTick(save);
    return;
  }
  const sent = variable.value;
  const request = { key: key.value, goal: `save ${entry.displayName}` };
  const saved = await callData.save(request, {
    dialogId: dialog.id,
    variables: [sent],
  });
  if (saved && draft.value === sent.value) draft.value = null;
}
</script>

<template>
  <div class="variable">
    <template v-if="editable">
      <label :for="id" class="muted">{{ entry.displayName }}</label>
      <div class="editor" :class="{ changed: draft !== null }">
        <input
          :id="id"
          v-model="text"
          class="input"
          :aria-invalid="problem !== null"
          :aria-describedby="`${id}-status`"
          @keydown.enter="save"
          @keydown.esc="draft = null"
          @blur="save"
        />
        <p :id="`${id}-status`" class="caption figures" :class="{ problem }">
          {{ problem ?? status }}
        </p>
      </div>
    </template>
    <template v-else>
      <span class="muted">{{ entry.displayName }}</span>
      <span class="value">{{ stored || '–' }}</span>
    </template>
  </div>
</template>

<style scoped>
.variable {
  display: grid;
  grid-template-columns: 96px minmax(0, 1fr);
  align-items: baseline;
  gap: 8px;
  min-height: 30px;
  overflow-wrap: anywhere;
}

.muted {
  font-size: var(--text-compact);
}

.editor {
  position: relative;
}

.input {
  min-height: 30px;
  padding: 0 8px;
}

.value {
  padding: 5px 9px;
}

/* It floats, so that a field below does not move away from a click. */
p {
  position: absolute;
  z-index: 1;
  top: calc(100% - 8px);
  right: 6px;
  max-width: calc(100% - 12px);
  padding: 0 4px;
  border-radius: 4px;
  background: var(--surface);
  line-height: 1.2;
  pointer-events: none;
}

.editor:not(:focus-within, .changed) p {
  opacity: 0;
}

.problem {
  position: static;
  max-width: none;
  margin-top: 3px;
  color: var(--red);
}
</style>
