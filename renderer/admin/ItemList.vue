<script setup lang="ts">
import { nameOf, type Collection, type Item } from '@common/admin/resource';
import { computed, nextTick, onMounted, ref, useId, useTemplateRef, watch } from 'vue';
import { counted } from '../components/in-words';
import { fold, wordsOf } from '../components/search';
import UnsavedMark from './UnsavedMark.vue';
import { useWorkspace } from './workspace';

/** Drawing thousands of contacts is slow, and searching is the way to find one anyway. */
const PAGE = 200;
const STEPS: Record<string, number | undefined> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

const { collection, items, openId } = defineProps<{
  collection: Collection;
  items: Item[];
  /** Empty for a new item. */
  openId: string;
}>();
const emit = defineEmits<{ open: [id: string] }>();
const workspace = useWorkspace();
const box = useTemplateRef('box');
const prefix = useId();
const query = ref('');
const room = ref(PAGE);

const resource = computed(() => workspace.catalogue[collection.kind]);
const unsaved = computed(() => workspace.draftsIn(collection).map(({ target }) => target.id ?? ''));
const stored = computed(() =>
  items.map(({ id, values }) => {
    const [name, summary] = [nameOf(resource.value, values), resource.value.summaryOf?.(values)];
    return { id, name, summary, text: fold(`${name} ${summary ?? ''}`) };
  }),
);
const found = computed(() => {
  const words = wordsOf(query.value);
  return stored.value.filter(({ text }) => words.every((word) => text.includes(word)));
});
const rows = computed(() => {
  const pinned = new Set([...unsaved.value, openId]);
  const { noun } = resource.value;
  const unlisted = [...pinned]
    .filter((id) => !items.some((item) => item.id === id))
    .map((id) => ({
      id,
      name: id ? `A deleted ${noun}` : `New ${noun}`,
      summary: id ? 'Not in Finesse’s last list' : 'Draft',
    }));
  return [...unlisted, ...found.value.filter(({ id }, at) => at < room.value || pinned.has(id))];
});
const place = computed(() => rows.value.findIndex(({ id }) => id === openId));

function move(event: KeyboardEvent): void {
  const step = STEPS[event.key];
  if (step === undefined) return;
  event.preventDefault();
  const row = rows.value[Math.max(0, Math.min(rows.value.length - 1, place.value + step))];
  if (row) emit('open', row.id);
}

async function reveal(): Promise<void> {
  await nextTick();
  box.value?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
}
onMounted(reveal);
watch(() => openId, reveal);

defineExpose({ focus: () => box.value?.focus() });
</script>

<template>
  <div class="list">
    <input
      v-model="query"
      class="input"
      type="search"
      placeholder="Search"
      :aria-label="`Search the ${resource.noun}s`"
      spellcheck="false"
    />
    <ul
      v-show="rows.length"
      ref="box"
      role="listbox"
      tabindex="0"
      :aria-label="resource.title"
      :aria-activedescendant="place < 0 ? undefined : `${prefix}-${place}`"
      @keydown="move"
    >
      <li
        v-for="({ id, name, summary }, index) in rows"
        :id="`${prefix}-${index}`"
        :key="id"
        role="option"
        :aria-selected="id === openId"
        @click="emit('open', id)"
      >
        <span class="words">
          <span class="name">{{ name }}</span>
          <span v-if="summary" class="caption figures">{{ summary }}</span>
        </span>
        <UnsavedMark v-if="unsaved.includes(id)" />
      </li>
    </ul>
    <footer class="caption figures">
      <span role="status"
        >{{ query ? `${found.length} of ` : '' }}{{ counted(items.length, resource.noun) }}</span
      >
      <button v-if="found.length > room" class="button small" type="button" @click="room += PAGE">
        Show more
      </button>
    </footer>
  </div>
</template>

<style scoped>
.list {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(200px, 19vw, 300px);
  border-right: 1px solid var(--line);
}

.input {
  width: auto;
  min-height: 32px;
  margin: 10px 10px 6px;
  border-color: var(--line-control);
}

ul {
  padding: 2px 6px;
  overflow-y: auto;
  outline: none;
}

li {
  display: flex;
  align-items: center;
  gap: 6px;
  min-height: 36px;
  padding: 5px 10px;
  border-radius: var(--radius);
  cursor: pointer;
}

li:hover {
  background: var(--surface-hover);
}

li[aria-selected='true'] {
  background: var(--surface-selected);
  box-shadow: inset 2px 0 var(--accent);
}

ul:focus-visible:not([aria-activedescendant]),
ul:focus-visible [aria-selected='true'] {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}

.words {
  display: grid;
  flex: 1;
  line-height: 1.3;
  overflow-wrap: anywhere;
}

.name {
  font-weight: 500;
}

footer {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  min-height: 36px;
  margin-top: auto;
  padding: 0 10px 0 16px;
}

@media (width < 1000px) {
  .list {
    width: auto;
    max-height: 220px;
    border-right: 0;
    border-bottom: 1px solid var(--line);
  }
}
</style>
