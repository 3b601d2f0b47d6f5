<script setup lang="ts">
import { nameOf, type Item, type Target } from '@common/admin/resource';
import { BookUser, Check, Trash2 } from '@lucide/vue';
import { computed, nextTick, onMounted, ref, useTemplateRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import MessageBox from '../components/MessageBox.vue';
import AnswerGate from './AnswerGate.vue';
import DeleteDialog from './DeleteDialog.vue';
import { useEditing, type Consent } from './editing';
import EraseDialog from './EraseDialog.vue';
import FormFields from './FormFields.vue';
import LayoutDelivery from './LayoutDelivery.vue';
import LayoutPreview from './LayoutPreview.vue';
import TypedValues from './TypedValues.vue';
import WorkflowTest from './WorkflowTest.vue';
import { useWorkspace } from './workspace';

// It serves one target for as long as it is mounted.
const props = defineProps<{
  target: Target;
  items: Item[];
  justCreated?: boolean;
  creationNote?: string | null;
}>();
const emit = defineEmits<{
  created: [id: string, note: string | null];
  updated: [];
  deleted: [];
  discarded: [];
}>();
const workspace = useWorkspace();
const form = useTemplateRef('form');
const { kind, id } = props.target;
const editing = useEditing({ ...props.target }, () => props.items);
const { resource, isNew, stored } = editing;
const wasSaved = ref(props.justCreated);
if (props.justCreated) editing.note = props.creationNote ?? null;
const deleting = ref(false);

const isChanged = computed(() => Object.keys(editing.changes).length > 0);
const heading = computed(() => {
  const listed = props.items.find((item) => item.id === id);
  if (listed) return nameOf(resource, listed.values);
  return isNew ? `New ${resource.noun}` : resource.title;
});
const saveObstacle = computed(() => {
  if (isNew) return null;
  if (!stored.value) return 'It has not loaded.';
  return isChanged.value ? null : 'Nothing has changed.';
});
const isInDoubt = computed(() => editing.refusal?.failure.kind === 'unknown-outcome');
const overall = computed(() => editing.problems.find(({ at }) => at === ''));

const focus = (selector: string): void => form.value?.querySelector<HTMLElement>(selector)?.focus();
// Not from the list, whose arrow keys pass over a new item too.
onMounted(() => isNew && document.activeElement?.role !== 'listbox' && focus('input'));

async function save(consent?: Consent): Promise<void> {
  if (saveObstacle.value) return;
  const savedId = await editing.save(consent);
  wasSaved.value = savedId !== null;
  if (savedId === null) await nextTick(() => focus('[aria-invalid="true"]'));
  else if (isNew) emit('created', savedId, editing.note);
  else emit('updated');
  // The list then shows what an earlier save added.
  if (isNew && editing.refusal?.override) emit('updated');
}

function discard(): void {
  // The list may have gained the item after all.
  if (isInDoubt.value) emit('updated');
  editing.discard();
  wasSaved.value = false;
  emit('discarded');
}

function deleted(): void {
  editing.discard();
  emit('deleted');
}

function openContacts(): void {
  workspace.bookId = id;
  workspace.page = 'contacts';
}
</script>

<template>
  <form ref="form" novalidate :aria-label="heading" @submit.prevent="save()">
    <header v-if="resource.shape !== 'single'">
      <h3 class="truncate">{{ heading }}</h3>
      <ActionButton
        v-if="kind === 'phoneBooks' && id"
        class="small"
        :icon="BookUser"
        @click="openContacts"
        >Open its contacts</ActionButton
      >
      <ActionButton
        v-if="resource.shape === 'list' && stored.value"
        class="small quiet"
        :icon="Trash2"
        :obstacle="resource.whyPermanent?.(stored.value.values)"
        @click="deleting = true"
        >Delete…</ActionButton
      >
    </header>
    <div class="body">
      <template v-if="isNew || stored.value">
        <LayoutDelivery
          v-if="kind === 'desktopLayout' && stored.value"
          :stored="stored.value.values"
          :changes="editing.changes"
        />
        <LayoutPreview v-if="kind === 'callLayouts'" :values="editing.values" />
        <MessageBox v-if="resource.needsRestart" :tone="wasSaved ? 'warning' : 'info'">
          {{ wasSaved ? 'Saved, but not in force until' : 'A change takes effect only once' }} you
          restart Cisco Finesse Tomcat on each node. That interrupts everyone signed in there.
        </MessageBox>
        <FormFields
          :fields="resource.fields"
          :values="editing.values"
          :problems="editing.problems"
          @change="editing.change"
        />
        <LayoutDelivery
          v-if="kind === 'teams' && stored.value && editing.values.useDefault === 'false'"
          :stored="stored.value.values"
          :changes="editing.changes"
        />
        <WorkflowTest
          v-if="kind === 'workflows' || kind === 'workflowActions'"
          :id="id"
          :kind="kind"
          :changes="editing.changes"
        />
      </template>
      <template v-else>
        <AnswerGate :answer="stored" :subject="`the ${resource.noun}`" />
        <TypedValues v-if="stored.result" :fields="resource.fields" :changes="editing.changes" />
      </template>
    </div>
    <footer>
      <MessageBox v-if="overall" class="verdict" tone="warning">{{ overall.message }}</MessageBox>
      <MessageBox v-if="editing.note" class="verdict" tone="warning">{{ editing.note }}</MessageBox>
      <MessageBox
        v-if="editing.refusal"
        class="verdict"
        :tone="isInDoubt ? 'warning' : 'danger'"
        :detail="editing.refusal.failure.detail"
      >
        {{ editing.refusal.failure.message }}
        <template v-if="editing.refusal.override" #actions>
          <ActionButton @click="save({ override: true })">{{
            editing.refusal.override
          }}</ActionButton>
        </template>
      </MessageBox>
      <ActionButton
        class="primary"
        :obstacle="saveObstacle"
        :pending="editing.saving"
        @click="save()"
        >Save</ActionButton
      >
      <!-- So that Enter in a field saves. -->
      <button type="submit" hidden />
      <ActionButton v-if="isChanged || isNew" @click="discard">Discard</ActionButton>
      <p class="caption" role="status">
        <template v-if="isChanged">{{ isInDoubt ? 'May not be saved' : 'Not saved' }}</template>
        <span v-else-if="wasSaved" class="saved"><Check />Saved</span>
      </p>
    </footer>
    <EraseDialog
      v-if="editing.erasures"
      :erasures="editing.erasures"
      @confirm="save({ erase: true })"
      @close="editing.erasures = null"
    />
    <DeleteDialog
      v-if="deleting && id"
      :target="{ ...target, id }"
      :name="heading"
      @deleted="deleted"
      @close="deleting = false"
    />
  </form>
</template>

<style scoped>
form {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}

header,
footer {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 8px 16px;
}

header {
  min-height: 44px;
  border-bottom: 1px solid var(--line);
}

h3 {
  flex: 1;
}

.body {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 16px;
  padding: 14px 16px 16px;
  overflow-y: auto;
}

.body > * {
  flex: none;
  max-width: 820px;
}

/* A layout's lines are long. */
.body > :has(.xml) {
  max-width: none;
}

footer {
  flex-wrap: wrap;
  border-top: 1px solid var(--line);
}

.verdict {
  flex-basis: 100%;
}

.saved {
  display: flex;
  align-items: center;
  gap: 4px;
  color: var(--green);
  font-weight: 500;
}
</style>
