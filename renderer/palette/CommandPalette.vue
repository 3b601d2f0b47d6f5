<script setup lang="ts">
import { Search } from '@lucide/vue';
import { Dialog } from 'reka-ui/namespaced';
import { ref, shallowRef, watch } from 'vue';
import { matching, type PaletteEntry } from './entry';
import { useFinder } from './finder';
import PaletteOption from './PaletteOption.vue';

const emit = defineEmits<{ close: [] }>();
const find = useFinder();

const query = ref('');
/** The agent or contact whose actions are listed. */
const subject = shallowRef<Extract<PaletteEntry, { actions: unknown }> | null>(null);
const entries = shallowRef<PaletteEntry[]>([]);
const index = ref(0);

// Watched and not computed: a busy floor must neither repeat the search nor move its results.
watch(
  [query, subject],
  () => {
    entries.value = subject.value
      ? matching(subject.value.actions(), query.value)
      : find(query.value);
    index.value = 0;
  },
  { immediate: true },
);

function choose(entry: PaletteEntry | undefined): void {
  if (!entry || entry.obstacle) return;
  if ('actions' in entry) {
    subject.value = entry;
    query.value = '';
  } else {
    entry.run();
    emit('close');
  }
}

function move(step: number): void {
  index.value = (index.value + step + entries.value.length) % entries.value.length || 0;
}
</script>

<template>
  <Dialog.Root open @update:open="$emit('close')">
    <Dialog.Portal>
      <Dialog.Overlay class="modal-scrim">
        <Dialog.Content class="card palette" :aria-describedby="undefined">
          <Dialog.Title class="visually-hidden">Command palette</Dialog.Title>
          <div class="query">
            <Search class="muted" />
            <strong v-if="subject" class="truncate">{{ subject.label }}</strong>
            <input
              v-model="query"
              role="combobox"
              aria-label="Search or run a command"
              aria-expanded="true"
              aria-controls="palette-options"
              :aria-activedescendant="entries.length > 0 ? `palette-option-${index}` : undefined"
              :placeholder="
                subject ? 'Choose an action' : 'An agent, queue, contact, number or command'
              "
              spellcheck="false"
              @keydown.down.prevent="move(1)"
              @keydown.up.prevent="move(-1)"
              @keydown.enter.prevent="choose(entries[index])"
              @keydown.delete="query || (subject = null)"
            />
          </div>
          <ul id="palette-options" role="listbox" aria-label="Results" @mousedown.prevent>
            <PaletteOption
              v-for="(entry, place) in entries"
              :id="`palette-option-${place}`"
              :key="entry.key"
              :entry="entry"
              :selected="place === index"
              @pointermove="index = place"
              @click="$event.detail < 2 && choose(entry)"
            />
          </ul>
          <p v-if="entries.length === 0" class="muted" role="status">Nothing matches.</p>
          <footer class="caption">
            <span><kbd>↑ ↓</kbd> Move</span><span><kbd>Enter</kbd> Choose</span>
            <span v-if="subject"><kbd>Backspace</kbd> Back</span><span><kbd>Esc</kbd> Close</span>
          </footer>
        </Dialog.Content>
      </Dialog.Overlay>
    </Dialog.Portal>
  </Dialog.Root>
</template>

<!-- Not scoped: the dialog is rendered through a portal. -->
<style>
.palette {
  display: flex;
  flex-direction: column;
  width: 620px;
  max-height: min(480px, 100% - 40px);
  margin: 40px auto auto;
  outline: none;
  box-shadow: var(--shadow);
}

.palette > .query {
  display: flex;
  align-items: center;
  gap: 9px;
  padding: 0 14px;
  border-bottom: 1px solid var(--line);
}

.palette input {
  flex: 1;
  height: 46px;
  padding: 0;
  border: 0;
  outline: none;
  background: none;
}

.palette > ul {
  padding: 6px;
  overflow-y: auto;
}

.palette > p {
  padding: 4px 14px 16px;
}

.palette > footer {
  display: flex;
  gap: 16px;
  padding: 8px 14px;
  border-top: 1px solid var(--line);
}

@media (width < 1000px) {
  .palette {
    min-width: 0;
    max-height: 100%;
    margin-top: 0;
  }

  .palette input {
    min-width: 0;
  }
}
</style>
