<script setup lang="ts">
import {
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui';
import { ref } from 'vue';

const TAKES_TEXT = 'input:not([type=checkbox], [type=radio], [type=file]), textarea';

const { restored } = defineProps<{
  heading: string;
  description: string;
  wide?: boolean;
  /** It opens with text that the user typed earlier. */
  restored?: boolean;
}>();
defineEmits<{ close: [] }>();

const hasTyping = ref(restored);
const isWarned = ref(false);

function noteInput({ target }: Event): void {
  hasTyping.value ||= target instanceof Element && target.matches(TAKES_TEXT);
  isWarned.value = false;
}

/** A stray click or Esc must not throw away what was typed. */
function keepOpen(event: Event): void {
  if (!hasTyping.value) return;
  event.preventDefault();
  isWarned.value = true;
}
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="modal-scrim">
        <DialogContent
          class="card modal"
          :class="{ wide }"
          @input="noteInput"
          @pointer-down-outside="keepOpen"
          @escape-key-down="isWarned || keepOpen($event)"
        >
          <header>
            <DialogTitle class="title">{{ heading }}</DialogTitle>
            <DialogDescription class="muted">{{ description }}</DialogDescription>
          </header>
          <div v-if="$slots.default" class="modal-body"><slot /></div>
          <p v-if="isWarned" class="caption" role="status">
            This stays open to keep what you typed. Press Esc to discard it.
          </p>
          <footer><slot name="actions" /></footer>
        </DialogContent>
      </DialogOverlay>
    </DialogPortal>
  </DialogRoot>
</template>

<!-- Not scoped: the dialog is rendered through a portal. -->
<style>
.modal-scrim {
  position: fixed;
  z-index: 40;
  display: flex;
  padding: 24px;
  background: var(--scrim);
  inset: 0;
}

.modal {
  display: flex;
  flex-direction: column;
  gap: 14px;
  width: 480px;
  max-height: 100%;
  margin: auto;
  padding: 20px;
  outline: none;
  box-shadow: var(--shadow);
}

.modal.wide {
  width: 780px;
}

.modal > header {
  display: grid;
  gap: 4px;
}

.modal-body {
  display: grid;
  gap: var(--gap);
  margin: -4px;
  padding: 4px;
  overflow-y: auto;
}

.modal > footer {
  display: flex;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 8px;
  margin-top: 4px;
}

@media (width < 1000px) {
  .modal-scrim {
    padding: 8px;
    overflow-y: auto;
  }

  .modal {
    min-width: 0;
    max-height: none;
  }

  .modal-body {
    overflow: visible;
  }
}
</style>
