<script setup lang="ts">
import { asContact, looksGarbled } from '@common/admin/phone-books';
import { textOf, type Item } from '@common/admin/resource';
import type { Failure } from '@common/failure';
import { BookUser, Download, Upload } from '@lucide/vue';
import { computed, ref, shallowRef, useTemplateRef } from 'vue';
import ActionButton from '../components/ActionButton.vue';
import EmptyState from '../components/EmptyState.vue';
import { counted } from '../components/in-words';
import MessageBox from '../components/MessageBox.vue';
import { useAnswer } from './answer';
import AnswerGate from './AnswerGate.vue';
import ImportDialog from './ImportDialog.vue';
import ResourcePage from './ResourcePage.vue';
import { useAdminSession } from './session';
import { useWorkspace } from './workspace';

const session = useAdminSession();
const workspace = useWorkspace();
const page = useTemplateRef('page');
const picker = useTemplateRef('picker');
const books = useAnswer('adminList', () => ({ kind: 'phoneBooks' as const }));
const chosen = shallowRef<{ bookId: string; bookName: string; file: File }>();
const exporting = ref(false);
const exportFailure = shallowRef<Failure | null>(null);

const book = computed(
  () => books.value?.find(({ id }) => id === workspace.bookId) ?? books.value?.[0],
);
const bookId = computed({ get: () => book.value?.id, set: (id) => (workspace.bookId = id) });

const importLabel = computed(() =>
  chosen.value
    ? { bookName: chosen.value.bookName, fileName: chosen.value.file.name }
    : workspace.lastImport,
);

const garbledIn = (items: Item[]): number =>
  items.filter(({ values }) => looksGarbled(asContact(values))).length;

function chooseFile(): void {
  const file = picker.value?.files?.[0];
  if (!picker.value || !file || !book.value) return;
  chosen.value = { bookId: book.value.id, bookName: textOf(book.value.values, 'name'), file };
  // Or choosing the same file again, once mended, would be no change.
  picker.value.value = '';
}

function imported(): void {
  if (page.value) page.value.restart();
  else void books.reload();
}

async function exportBook(id: string): Promise<void> {
  exporting.value = true;
  const result = await session.ask('adminExport', { bookId: id });
  exporting.value = false;
  exportFailure.value = result.ok ? null : result.failure;
}
</script>

<template>
  <AnswerGate :answer="books" subject="the phone books">
    <template v-if="book">
      <MessageBox
        v-if="exportFailure"
        tone="danger"
        heading="Could not export the book"
        :detail="exportFailure.detail"
        dismissible
        @dismiss="exportFailure = null"
      >
        {{ exportFailure.message }}
      </MessageBox>
      <ResourcePage ref="page" :collection="{ kind: 'contacts', bookId: book.id }">
        <select v-model="bookId" class="input picker" aria-label="Phone book">
          <option v-for="{ id, values } in books.value" :key="id" :value="id">
            {{ values.name }}
          </option>
        </select>
        <ActionButton :icon="Upload" @click="picker?.click()">Import…</ActionButton>
        <ActionButton :icon="Download" :pending="exporting" @click="exportBook(book.id)">
          Export
        </ActionButton>
        <template #notice="{ items }">
          <MessageBox v-if="garbledIn(items)" tone="warning">
            Question marks may have replaced letters in {{ counted(garbledIn(items), 'contact') }}.
            If an import did not finish, import its file again to put them right.
          </MessageBox>
        </template>
      </ResourcePage>
      <input ref="picker" type="file" accept=".csv,.tsv,.txt,.xml" hidden @change="chooseFile" />
    </template>
    <EmptyState v-else :icon="BookUser" heading="No phone books yet">
      Contacts belong to a phone book.
      <template #actions>
        <ActionButton @click="workspace.page = 'phoneBooks'">Go to Phone books</ActionButton>
      </template>
    </EmptyState>
  </AnswerGate>
  <!-- Outside the gate, so that the report shows while Finesse is down. -->
  <ImportDialog
    v-if="importLabel"
    :label="importLabel"
    :chosen="chosen"
    @imported="imported"
    @close="chosen = undefined"
  />
</template>

<style scoped>
.input.picker {
  width: clamp(170px, 16vw, 240px);
}
</style>
