<script setup lang="ts">
import { computed, ref } from 'vue';

// A text area with line numbers. Lines do not wrap, so each number stays level with its line.
defineOptions({ inheritAttrs: false });
defineProps<{ tall?: boolean }>();
const text = defineModel<string>({ required: true });
const scrollTop = ref(0);

const lineCount = computed(() => text.value.split(/\r\n?|\n/).length);
const numbers = computed(() =>
  Array.from({ length: lineCount.value }, (_, at) => at + 1).join('\n'),
);
</script>

<template>
  <div
    class="code"
    :class="{ tall }"
    :style="{ '--digits': Math.max(2, String(lineCount).length) }"
  >
    <div class="gutter" aria-hidden="true">
      <pre class="line-numbers" :style="{ translate: `0 ${-scrollTop}px` }">{{ numbers }}</pre>
    </div>
    <textarea
      v-model="text"
      v-bind="$attrs"
      class="input"
      wrap="off"
      spellcheck="false"
      @scroll="scrollTop = ($event.target as HTMLElement).scrollTop"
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

.gutter {
  position: relative;
  margin-block: 1px;
  overflow: hidden;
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
