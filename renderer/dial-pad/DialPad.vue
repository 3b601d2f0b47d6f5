<script setup lang="ts">
import { computed, ref, useId, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import KeyGrid from '../components/KeyGrid.vue';
import { useDesk } from '../state/desk';
import { useDialActions, type DialAction } from './dialling';
import { numberIn } from './directory';
import { MAX_RESULTS, useDirectory } from './directory-store';
import DirectoryEntry from './DirectoryEntry.vue';

defineProps<{ withKeys?: boolean }>();
const desk = useDesk();
const directory = useDirectory();
const actions = useDialActions();
const listId = useId();

const query = defineModel<string>({ default: '' });
const results = computed(() => directory.find(query.value.trim()));
const typedNumber = computed(() => numberIn(query.value));

const chosenKey = ref<string>();
const chosenIndex = computed(() => results.value.findIndex(({ key }) => key === chosenKey.value));
const number = computed(() => results.value[chosenIndex.value]?.number ?? typedNumber.value);

// A name picks its first match. A number is dialled as typed, whoever's it resembles.
watch(query, (text) => {
  chosenKey.value = text.trim() && !typedNumber.value ? results.value[0]?.key : undefined;
});

const remark = computed(() => {
  const feed = desk.phoneBooksFeed;
  if (feed.status === 'loading') return 'Loading the phone books…';
  if (feed.status === 'failed')
    return `The phone books could not be loaded. ${feed.failure.message}`;
  if (results.value.length === MAX_RESULTS)
    return `The first ${MAX_RESULTS}. Type more to narrow them down.`;
  if (results.value.length > 0) return '';
  if (typedNumber.value) return `Press Enter to dial ${typedNumber.value}.`;
  return query.value ? 'Nobody matches.' : 'Contacts and recent calls appear here.';
});

function step(by: number): void {
  chosenKey.value = results.value[Math.min(chosenIndex.value + by, results.value.length - 1)]?.key;
}

function obstacleTo(action: DialAction): string | null {
  return (
    desk.offline ?? action.obstacle ?? (number.value ? null : 'Enter a number, or choose someone.')
  );
}

function clear(): void {
  query.value = '';
  chosenKey.value = undefined;
}

async function dial(action: DialAction | undefined): Promise<void> {
  if (action && number.value && !obstacleTo(action) && (await action.run(number.value))) clear();
}
</script>

<template>
  <section class="card dial-pad" aria-label="Dial pad">
    <input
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
    <KeyGrid
      v-if="withKeys"
      class="keys"
      label="Digits"
      keys="123456789*0#"
      :columns="3"
      @press="query += $event"
    />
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
    </div>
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
