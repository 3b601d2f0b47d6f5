<script setup lang="ts">
import { byteLengthOf, byteLimitOf } from '@common/call-data';
import type { Dialog } from '@common/model/dialog';
import { MAX_DRAFT, type LayoutEntry } from '@common/model/phone';
import { useTextareaAutosize } from '@vueuse/core';
import { computed, ref, useId, useTemplateRef } from 'vue';
import { valueIn } from '../calls/call-layout';
import { useDesk } from '../state/desk';

const { dialog, entry, writable } = defineProps<{
  dialog: Dialog;
  entry: LayoutEntry;
  writable: boolean;
}>();
const desk = useDesk();
const id = useId();

const stored = computed(() => valueIn(dialog, entry));
const limit = computed(() => byteLimitOf(entry.mediaProperty));
const editable = computed(() => writable && limit.value !== null && entry.uiEditable !== false);

/** What Finesse does not yet have. The main process keeps it and saves it. */
const draft = computed(() =>
  desk.callDrafts.find(
    ({ dialogId, name }) => dialogId === dialog.id && name === entry.mediaProperty,
  ),
);
/** Set from the first key until the edit is over, so that no event touches the text. */
const edit = ref<{ text: string; original: string } | null>(null);

const text = computed({
  get: () => edit.value?.text ?? draft.value?.value ?? stored.value,
  set(typed) {
    // A variable is one line, whatever is pasted into it.
    const text = typed.replace(/\p{Cc}+/gu, ' ');
    edit.value = { text, original: edit.value?.original ?? stored.value };
    void send(false);
  },
});
useTextareaAutosize({ element: useTemplateRef<HTMLTextAreaElement>('box'), watch: text });

const status = computed(() => {
  const bytes = byteLengthOf({ name: entry.mediaProperty, value: text.value }, desk.platform);
  const size = `${bytes} of ${limit.value} bytes`;
  if (!draft.value) return size;
  return `${desk.offline ? 'Not saved yet' : 'Saving…'} · ${size}`;
});

function send(saveNow: boolean): Promise<unknown> {
  return window.floorwatch.run('draftCallVariable', {
    dialogId: dialog.id,
    name: entry.mediaProperty,
    label: entry.displayName,
    value: text.value,
    saveNow,
  });
}

async function finish(): Promise<void> {
  const finished = edit.value;
  await send(true);
  if (edit.value === finished) edit.value = null;
}

function undo(): void {
  const original = edit.value?.original ?? stored.value;
  edit.value = { text: original, original };
  void finish();
}
</script>

<template>
  <div class="variable">
    <template v-if="editable">
      <label :for="id" class="muted">{{ entry.displayName }}</label>
      <div class="editor" :class="{ changed: draft }">
        <textarea
          :id="id"
          ref="box"
          v-model="text"
          class="input"
          rows="1"
          :maxlength="MAX_DRAFT"
          :aria-invalid="Boolean(draft?.problem)"
          :aria-describedby="`${id}-status`"
          @keydown.enter.prevent="$event.isComposing || finish()"
          @keydown.esc="$event.isComposing || undo()"
          @blur="edit && finish()"
        />
        <p :id="`${id}-status`" class="caption figures" :class="{ problem: draft?.problem }">
          {{ draft?.problem ?? status }}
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
  align-items: start;
  gap: 8px;
  min-height: 30px;
  overflow-wrap: anywhere;
}

.muted {
  padding-top: 6px;
  font-size: var(--text-compact);
}

.editor {
  position: relative;
}

.input {
  min-height: 30px;
  padding: 4px 8px;
  overflow: hidden;
  color: inherit;
  font: inherit;
  resize: none;
  vertical-align: top;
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
