<script setup lang="ts">
import type { PlannedAction } from '@common/admin/answers';
import type { Values } from '@common/admin/resource';
import { SAMPLE_CALL_FIELDS } from '@common/admin/sample-call';
import type { CommandInput } from '@common/commands';
import { Check, ChevronRight, Play, X } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import { useAnswer } from './answer';
import FormFields from './FormFields.vue';
import { useWorkspace } from './workspace';

const OUTCOMES: Record<PlannedAction['outcome'], string> = {
  open: 'would open',
  hold: 'would ask the agent before it opens',
  pass: 'would be passed to a gadget',
  send: 'would send',
  skip: 'would be skipped',
  fail: 'would fail',
};

const props = defineProps<{
  kind: CommandInput<'adminRehearse'>['kind'];
  id?: string;
  changes: Values;
}>();
const workspace = useWorkspace();
const report = useTemplateRef('report');

const question = computed(() => {
  const { kind, id, changes } = props;
  return { kind, id, changes, call: workspace.sampleCall };
});
/** A result is shown only for what is on the screen now. */
const asked = ref(false);
watch(
  () => JSON.stringify(question.value),
  () => (asked.value = false),
  { flush: 'sync' },
);
const test = useAnswer('adminRehearse', () => (asked.value ? question.value : null));
watch(
  () => test.result,
  (result) => result && report.value?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

function run(): void {
  if (asked.value) void test.reload();
  asked.value = true;
}

/** Enter would otherwise save the form around it. */
function runFromField(event: KeyboardEvent): void {
  if (event.target instanceof HTMLButtonElement) return;
  event.preventDefault();
  run();
}
</script>

<template>
  <section aria-label="Test">
    <header>
      <p>
        <strong>Test it on a sample call</strong>
        <span class="caption">Nothing is saved, opened or sent.</span>
      </p>
      <ActionButton :icon="Play" :pending="test.loading" @click="run"> Run the test </ActionButton>
    </header>
    <details>
      <summary class="muted"><ChevronRight />The sample call</summary>
      <FormFields
        class="sample"
        :fields="SAMPLE_CALL_FIELDS"
        :values="workspace.sampleCall"
        :problems="[]"
        @change="workspace.sampleCall = { ...workspace.sampleCall, ...$event }"
        @keydown.enter="runFromField"
      />
    </details>
    <div ref="report" class="report" role="status">
      <MessageBox
        v-if="test.result?.ok === false"
        tone="danger"
        :detail="test.result.failure.detail"
      >
        {{ test.result.failure.message }}
      </MessageBox>
      <template v-else-if="test.value">
        <p v-for="({ words, holds }, index) in test.value.steps" :key="index" class="step">
          <span :data-tone="holds ? 'good' : 'danger'"
            ><component :is="holds ? Check : X" />{{ holds ? 'Yes' : 'No' }}</span
          >{{ words }}
        </p>
        <strong v-if="!test.value.runs">Nothing would happen on this call.</strong>
        <div v-for="(action, index) in test.value.actions" :key="index">
          <p>
            <strong>{{ action.name || 'It' }}</strong> {{ OUTCOMES[action.outcome] }}
          </p>
          <pre>{{ [action.detail, action.body].filter(Boolean).join('\n\n') }}</pre>
        </div>
      </template>
    </div>
  </section>
</template>

<style scoped>
section {
  padding: 10px 12px;
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
  background: var(--surface-hover);
}

header {
  display: flex;
  align-items: center;
  justify-content: space-between;
}

header p {
  display: grid;
}

summary {
  display: flex;
  align-items: center;
  gap: 3px;
  width: fit-content;
  min-height: 24px;
  margin-top: 4px;
  border-radius: var(--radius);
  cursor: pointer;
  list-style: none;
}

[open] > summary .lucide {
  rotate: 90deg;
}

.sample {
  margin: 6px 0;
}

.report {
  display: grid;
  gap: 6px;
  overflow-wrap: anywhere;
  scroll-margin-bottom: 26px;
}

.report:has(*) {
  margin-top: 6px;
  padding-top: 10px;
  border-top: 1px solid var(--line-control);
}

.step {
  display: flex;
  align-items: flex-start;
}

.step span {
  display: flex;
  flex: 0 0 56px;
  align-items: center;
  gap: 4px;
  color: var(--tone);
  font-weight: 600;
}

pre {
  margin: 4px 0 0;
  padding: 6px 8px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  font:
    var(--text-small) / 1.5 ui-monospace,
    Consolas,
    monospace;
  white-space: pre-wrap;
}
</style>
