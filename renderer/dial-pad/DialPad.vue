<script setup lang="ts">
import { readNumber } from '@common/phone-number';
import { Grid3x3 } from '@lucide/vue';
import { computed, ref, useId, useTemplateRef, watch } from 'vue';
import { useCallControls } from '../calls/controls';
import { useTones } from '../calls/tones';
import ActionButton from '../components/ActionButton.vue';
import { useDesk } from '../state/desk';
import DialKeys from './DialKeys.vue';
import { asDialled, useDialActions, type DialAction } from './dialling';
import DialTarget from './DialTarget.vue';
import { isNamedBy } from './directory';
import { MAX_RESULTS, useDirectory } from './directory-store';
import DirectoryEntry from './DirectoryEntry.vue';

defineProps<{ withKeys?: boolean }>();
const desk = useDesk();
const directory = useDirectory();
const actions = useDialActions();
const controls = useCallControls();
const tones = useTones();
const listId = useId();
const box = useTemplateRef('box');

const query = defineModel<string>({ default: '' });
const results = computed(() => directory.find(query.value.trim()));
const typedNumber = computed(() => readNumber(query.value));

const chosenKey = ref<string>();
const chosenIndex = computed(() => results.value.findIndex(({ key }) => key === chosenKey.value));
const chosen = computed(() => results.value[chosenIndex.value]);
const target = computed(() => (chosen.value ? readNumber(chosen.value.number) : typedNumber.value));

const prefixChoice = ref<boolean>();
watch([chosenKey, () => query.value === ''], () => (prefixChoice.value = undefined), {
  flush: 'sync',
});
/** Unless the user chooses otherwise, a recent call is dialled as it was before. */
const withPrefix = computed(() => prefixChoice.value ?? chosen.value?.call?.withPrefix);
const dialled = computed(() => target.value && asDialled(target.value, withPrefix.value));

// Only the start of a name picks someone. A number is dialled as typed, whoever's it resembles.
watch(query, (text) => {
  const [first] = results.value;
  const isName = !typedNumber.value || /\p{L}{2}/u.test(text);
  chosenKey.value = first && isName && isNamedBy(first, text) ? first.key : undefined;
});

/** Digits in the box during a call may be meant for the call itself. */
const typedTones = computed(() => {
  const call = controls.callsOffering('SEND_DTMF').at(-1);
  const digits = chosen.value ? null : tones.tonesIn(query.value);
  return call && digits && /[\d*#]/.test(digits) ? { call, digits } : null;
});

const remark = computed(() => {
  const feed = desk.phoneBooksFeed;
  if (feed.status === 'loading') return 'Loading the phone books…';
  if (feed.status === 'failed')
    return `The phone books could not be loaded. ${feed.failure.message}`;
  if (results.value.length === MAX_RESULTS)
    return `The first ${MAX_RESULTS}. Type more to narrow them down.`;
  if (results.value.length > 0)
    return query.value && !target.value ? 'Choose with ↑ ↓, or click.' : '';
  if (typedNumber.value) return '';
  return query.value ? 'Nobody matches.' : 'Contacts and recent calls appear here.';
});

function step(by: number): void {
  chosenKey.value = results.value[Math.min(chosenIndex.value + by, results.value.length - 1)]?.key;
}

function obstacleTo(action: DialAction): string | null {
  const obstacle = desk.offline ?? action.obstacleTo(target.value);
  if (obstacle || target.value) return obstacle;
  return chosen.value ? 'There is no number here to call.' : 'Enter a number, or choose someone.';
}

function edit(): void {
  const prefixed = withPrefix.value;
  query.value = chosen.value?.number ?? '';
  chosenKey.value = undefined;
  prefixChoice.value = prefixed;
  box.value?.focus();
}

function sendTones(): void {
  if (typedTones.value) void tones.send(typedTones.value.call, typedTones.value.digits);
  clear();
  box.value?.focus();
}

function clear(): void {
  query.value = '';
  chosenKey.value = undefined;
}

async function dial(action: DialAction | undefined): Promise<void> {
  if (!action || !dialled.value || obstacleTo(action)) return;
  if (await action.run(dialled.value)) clear();
}
</script>

<template>
  <section class="card dial-pad" aria-label="Dial pad">
    <input
      ref="box"
      v-model="query"
      class="input figures"
      role="combobox"
      aria-label="Name or number"
      aria-autocomplete="list"
      :aria-expanded="results.length > 0"
      :aria-controls="listId"
      :aria-activedescendant="chosenIndex < 0 ? undefined : `${listId}-${chosenIndex}`"
      placeholder="Name or number"
      maxlength="256"
      spellcheck="false"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.enter="dial(actions[0])"
      @keydown.esc="clear"
    />
    <DialKeys v-if="withKeys" v-model="query" />
    <div class="buttons">
      <ActionButton
        v-for="(action, index) in actions"
        :key="action.label"
        :class="{ primary: index === 0 }"
        :icon="action.icon"
        :obstacle="obstacleTo(action)"
        :pending="action.pending"
        @click="dial(action)"
      >
        {{ action.label }}
      </ActionButton>
      <ActionButton v-if="typedTones" :icon="Grid3x3" :obstacle="desk.offline" @click="sendTones">
        Send as tones
      </ActionButton>
    </div>
    <DialTarget
      :target="target"
      :dialled="dialled"
      :editable="Boolean(chosen?.number)"
      @edit="edit"
      @toggle-prefix="prefixChoice = dialled?.number === target?.number"
    />
    <div class="results">
      <ul :id="listId" role="listbox" aria-label="Directory">
        <DirectoryEntry
          v-for="(entry, index) in results"
          :id="`${listId}-${index}`"
          :key="entry.key"
          :entry="entry"
          :selected="index === chosenIndex"
          @mousedown.prevent
          @click="chosenKey = entry.key"
          @dblclick="dial(actions[0])"
        />
      </ul>
      <p class="caption" role="status">{{ remark }}</p>
    </div>
  </section>
</template>

<style scoped>
.dial-pad {
  display: flex;
  flex-direction: column;
  gap: 8px;
  padding: var(--gap) var(--gap) 0;
}

.buttons > :deep(.button) {
  flex: 1;
}

.results {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  margin: 0 calc(-1 * var(--gap));
  border-top: 1px solid var(--line);
}

ul {
  padding: 5px;
  overflow-y: auto;
}

p:not(:empty) {
  padding: 6px 8px;
  text-align: center;
}
</style>
