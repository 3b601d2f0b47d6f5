<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';

// A text area with line numbers. Lines do not wrap, so each number stays level with its line.
defineOptions({ inheritAttrs: false });
defineProps<{ tall?: boolean }>();
const text = defineModel<string>({ required: true });
const gutter = useTemplateRef('gutter');

const lineCount = computed(() => text.value.split(/\r\n?|\n/).length);
const numbers = computed(() =>
  Array.from({ length: lineCount.value }, (_, at) => at + 1).join('\n'),
);
</script>

<template>
  <div
    class="code"
    :class="{ tall }"
    :style="{ '--digits': Math.max(2, String(lineCount).length), '--lines': lineCount }"
  >
    <div ref="gutter" class="gutter" aria-hidden="true" tabindex="-1">
      <pre class="line-numbers">{{ numbers }}</pre>
    </div>
    <textarea
      v-model="text"
      v-bind="$attrs"
      class="input"
      wrap="off"
      spellcheck="false"
      @scroll="gutter?.scrollTo(0, ($event.target as HTMLElement).scrollTop)"
    />
  </div>
</template>

<style scoped>
.code {
  --gutter: calc(var(--digits) * 1ch + 16px);

  display: grid;
  grid-template-columns: var(--gutter) minmax(0, 1fr);
  font:
    var(--text-small) / 1.5em ui-monospace,
    Consolas,
    monospace;
}

/* It scrolls only with the text. */
.gutter {
  position: relative;
  margin-block: 1px;
  overflow-y: auto;
  scrollbar-width: none;
  pointer-events: none;
}

pre {
  position: absolute;
  top: 8px;
  right: 8px;
  margin: 0;
  color: var(--text-muted);
  font: inherit;
  text-align: right;
  user-select: none;
}

/* The text scrolls further when it has a scroll bar beneath it. */
.gutter::after {
  position: absolute;
  top: calc(var(--lines) * 1.5em);
  width: 1px;
  height: 48px;
  content: '';
}

textarea.input {
  height: 130px;
  padding: 8px 10px;
  color: inherit;
  font: inherit;
  white-space: pre;
  resize: vertical;
}

.tall textarea.input {
  height: max(220px, 100vh - 330px);
}
</style>
