<script setup lang="ts">
import type { Problem } from '@common/admin/checks';
import { textOf, type InputField } from '@common/admin/resource';
import { computed, useId } from 'vue';
import { useAnswer } from './answer';
import CodeInput from './CodeInput.vue';

const { field, problem } = defineProps<{
  field: InputField;
  problem?: Problem;
  /** The row above has said it. */
  hidesLabel?: boolean;
}>();
const value = defineModel<string>({ required: true });
const id = useId();

const listed = useAnswer('adminList', () =>
  typeof field.suggestions === 'string' ? { kind: field.suggestions } : null,
);
const suggestions = computed(() =>
  Array.isArray(field.suggestions)
    ? field.suggestions
    : listed.value?.map(({ values }) => textOf(values, 'name')),
);
const control = computed(() => ({
  id,
  'aria-invalid': problem && !problem.isWarning ? true : undefined,
  'aria-required': field.required,
  'aria-describedby': problem || field.hint ? `${id}-note` : undefined,
}));
</script>

<template>
  <div class="field" :class="{ flag: field.type === 'flag', xml: field.type === 'xml' }">
    <label v-if="field.type === 'flag'" class="choice">
      <input
        v-model="value"
        v-bind="control"
        type="checkbox"
        true-value="true"
        false-value="false"
      />
      {{ field.label }}
    </label>
    <template v-else>
      <label :for="id" class="name" :class="{ 'visually-hidden': hidesLabel }">{{
        field.label
      }}</label>
      <select v-if="field.choices" v-model="value" v-bind="control" class="input">
        <!-- What the server holds may be unknown to us. -->
        <option v-if="!(value in field.choices)" :value="value">{{ value }}</option>
        <option v-for="(label, choice) in field.choices" :key="choice" :value="choice">
          {{ label }}
        </option>
      </select>
      <CodeInput
        v-else-if="field.type === 'code' || field.type === 'xml'"
        v-model="value"
        v-bind="control"
        :tall="field.type === 'xml'"
      />
      <input
        v-else
        v-model="value"
        v-bind="control"
        class="input"
        :type="field.type === 'secret' ? 'password' : 'text'"
        :inputmode="field.type === 'number' ? 'numeric' : undefined"
        :list="suggestions && `${id}-list`"
        autocomplete="off"
        spellcheck="false"
      />
      <datalist v-if="suggestions" :id="`${id}-list`">
        <option v-for="each in suggestions" :key="each" :value="each" />
      </datalist>
    </template>
    <p v-if="problem?.isWarning" :id="`${id}-note`" class="caption warning" role="status">
      {{ problem.message }}
    </p>
    <p v-else-if="problem" :id="`${id}-note`" class="caption problem" role="alert">
      {{ problem.message }}
    </p>
    <p v-else-if="field.hint" :id="`${id}-note`" class="caption">{{ field.hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}

/* So that a field which takes the focus brings its message into view too. */
.input {
  scroll-margin-bottom: 48px;
}

.flag {
  gap: 0;
}

.flag p {
  margin-left: 23px;
}

.choice {
  width: fit-content;
}

.name {
  font-weight: 500;
}

.problem {
  color: var(--red);
}

.warning {
  color: var(--amber);
}
</style>
