<script setup lang="ts">
import { keyOf, type Collection } from '@common/admin/resource';
import { MousePointerClick, Plus, RefreshCw } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import EmptyState from '../components/EmptyState.vue';
import { useAnswer } from './answer';
import AnswerGate from './AnswerGate.vue';
import ItemEditor from './ItemEditor.vue';
import ItemList from './ItemList.vue';
import PageHeading from './PageHeading.vue';
import { useWorkspace } from './workspace';

// The one page for every kind of configuration: its list, and the form of the item that is open.
const { collection } = defineProps<{ collection: Collection }>();
const workspace = useWorkspace();
const list = useTemplateRef('list');

const resource = computed(() => workspace.catalogue[collection.kind]);
const isSingle = computed(() => resource.value.shape === 'single');
const items = useAnswer('adminList', () => (isSingle.value ? null : { ...collection }));
const openId = computed(() => workspace.opened.get(keyOf(collection)) ?? items.value?.[0]?.id);
const target = computed(() => ({ ...collection, id: openId.value || undefined }));

/** Counts reloads, each of which reads the open item afresh. */
const edition = ref(0);
const justSaved = ref<string | null>(null);
const creationNote = ref<string | null>(null);
watch(openId, (id) => id !== justSaved.value && (justSaved.value = null));

function open(id?: string): void {
  if (id === undefined) workspace.opened.delete(keyOf(collection));
  else workspace.opened.set(keyOf(collection), id);
}

async function reload(): Promise<void> {
  await items.reload();
  edition.value++;
}

/** After an item has come or gone, and its form with it. */
async function moveTo(id?: string): Promise<void> {
  await items.reload();
  justSaved.value = id ?? null;
  open(id);
  await nextTick();
  list.value?.focus();
}

function created(id: string, note: string | null): void {
  creationNote.value = note;
  void moveTo(id || undefined);
}

/** A new name can move the first item down the list, and it must stay open. */
function updated(): void {
  open(openId.value);
  void items.reload();
}

function discarded(): void {
  if (!items.value?.some(({ id }) => id === openId.value)) open();
}

/** For when every item has been replaced, and has a new id. */
function restart(): void {
  open();
  void reload();
}

defineExpose({ restart });
</script>

<template>
  <PageHeading :heading="resource.title" :about="resource.about">
    <slot />
    <ActionButton
      class="quiet"
      :icon="RefreshCw"
      aria-label="Reload"
      title="Reload from Finesse"
      @click="reload"
    />
    <ActionButton
      v-if="resource.shape === 'list'"
      class="primary"
      :icon="Plus"
      :aria-label="`New ${resource.noun}`"
      :obstacle="items.value ? null : 'Wait for the list.'"
      @click="open('')"
      >New</ActionButton
    >
  </PageHeading>
  <slot name="notice" :items="items.value ?? []" />
  <div class="card panes">
    <ItemEditor v-if="isSingle" :key="edition" :target="collection" :items="[]" />
    <AnswerGate v-else v-slot="{ value }" :answer="items" subject="the list">
      <template v-if="openId !== undefined">
        <ItemList
          ref="list"
          :collection="collection"
          :items="value"
          :open-id="openId"
          @open="open"
        />
        <ItemEditor
          :key="`${edition} ${openId}`"
          :target="target"
          :items="value"
          :just-created="justSaved === openId"
          :creation-note="creationNote"
          @created="created"
          @updated="updated"
          @deleted="moveTo()"
          @discarded="discarded"
        />
      </template>
      <EmptyState v-else :icon="MousePointerClick" :heading="`No ${resource.noun}s yet`">
        {{ resource.shape === 'list' ? 'Press New to add one.' : 'Finesse lists none.' }}
      </EmptyState>
    </AnswerGate>
  </div>
</template>

<style scoped>
.panes {
  display: flex;
  flex: 1;
  min-height: 0;
  overflow: hidden;
}

@media (width < 1000px) {
  .panes {
    flex: 1 0 auto;
    flex-direction: column;
  }
}
</style>
